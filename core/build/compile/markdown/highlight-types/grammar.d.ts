declare const grammar: (highlighter: never) => object;
export default grammar;
