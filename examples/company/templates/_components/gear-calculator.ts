const WHEEL_METRES = 2.1;

for (const form of document.querySelectorAll<HTMLFormElement>('.gear-calculator')) {
  form.addEventListener('input', () => {
    const values = new FormData(form);
    const metres = (Number(values.get('chainring')) / Number(values.get('sprocket'))) * WHEEL_METRES;
    const output = form.querySelector('output');
    if (output) output.value = Number.isFinite(metres) ? metres.toFixed(1) : '–';
  });
}
