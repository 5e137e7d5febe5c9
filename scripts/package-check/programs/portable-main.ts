import { checkCore } from "./portable.js"

// A CommonJS file has no top-level await.
checkCore().then(() => console.log("passed"))
