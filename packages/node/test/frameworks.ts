import { createRequire } from "node:module"
import express from "express"
import fastify from "fastify"

// The older majors are typed as the newer, since the tests use only what both have.
const require = createRequire(import.meta.url)

export const EXPRESS: [string, typeof express][] = [
  ["Express 5", express],
  ["Express 4", require("express4")],
]

export const FASTIFY: [string, typeof fastify][] = [
  ["Fastify 5", fastify],
  ["Fastify 4", require("fastify4")],
]
