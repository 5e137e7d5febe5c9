// @ts-nocheck
Object.assign(module.exports, { add: (a, b) => a + b })
