site:
  title: Edgefold
locales:
  default: en
  supported: [en, da]
