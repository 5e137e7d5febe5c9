import dgram from "node:dgram"
import dns from "node:dns"
import { once } from "node:events"
import http from "node:http"
import http2 from "node:http2"
import net from "node:net"
import { Duplex } from "node:stream"
import { text } from "node:stream/consumers"
import { setTimeout as delay } from "node:timers/promises"
import tls from "node:tls"
import * as fc from "fast-check"
import { sleep } from "selvedge"
import { serve } from "selvedge/node"
import { explore, replay, type Scenario, type Sim, simulate } from "selvedge/testing"
import * as undici from "undici"
import { describe, expect, onTestFinished, test } from "vitest"
import { listen } from "./network/conformance.ts"
import { caught, outcomes, raceErrorOf } from "./support.ts"

const network = true

/** What a server reads, chunk by chunk, of a client's writes. */
async function chunksOf(...writes: (string | Uint8Array)[]) {
  const server = net.createServer().listen(1)
  const client = net.connect({ port: 1 }, () => {
    for (const write of writes) client.write(write)
    client.end()
  })
  const [socket] = await once(server, "connection")
  const chunks: Buffer[] = []
  await once(
    socket.on("data", (chunk: Buffer) => chunks.push(chunk)),
    "end",
  )
  return chunks
}

describe("what is explored", () => {
  test("writes merge and split", async () => {
    const seen = await outcomes(async () => (await chunksOf("abcd", "e")).join("|"), {
      network: { maxLatency: 0 },
      runs: 5000,
    })
    expect(seen).toEqual(["a|bcd|e", "a|bcde", "ab|cd|e", "ab|cde", "abcd|e", "abcde"].toSorted())
  })

  test("any writes arrive whole and in order", () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.nat(150_000), { maxLength: 5 }), fc.nat(), async (sizes, seed) => {
        const writes = sizes.map((size, index) => Buffer.alloc(size, `${index}-selvedge`))
        const scenario = async () =>
          expect(Buffer.concat(await chunksOf(...writes)).equals(Buffer.concat(writes))).toBe(true)
        await explore(scenario, { network, seed, runs: 6, strategy: "random" })
      }),
      { seed: 1, numRuns: 15 },
    ))

  test("two connections arrive in either order", async () => {
    const error = await caught(
      async () => {
        const heard: string[] = []
        net.createServer(async (socket) => void heard.push(await text(socket))).listen(1)
        await Promise.all(["a", "b"].map((word) => once(net.connect(1).end(word).resume(), "close")))
        expect(heard).toEqual(["a", "b"])
      },
      { network },
    )
    expect(error.message).toMatch(/connection 1 .*│ connection 2/)
  })

  test.each([
    [true, 10],
    [{ maxLatency: "2 seconds" }, 2000],
  ] as const)("with network: %j, a handshake takes from 0 to %i ms", async (option, most) => {
    const connect: Scenario<string> = async (sim) => {
      net.createServer().listen(1)
      await once(net.connect(1), "connect")
      return String(sim.now())
    }
    expect(await outcomes(connect, { network: option })).toEqual(["0", String(most)])
  })

  test("a timer overtakes a packet only within maxLatency", async () => {
    const against = (millis: number) => () => {
      net.createServer().listen(1)
      return Promise.race([
        once(net.connect(1), "connect").then(() => "packet"),
        once(AbortSignal.timeout(millis), "abort").then(() => "timer"),
      ])
    }
    expect(await outcomes(against(5), { network })).toEqual(["packet", "timer"])
    expect(await outcomes(against(11), { network })).toEqual(["packet"])
  })

  test("a fault is a refusal or a reset, and there is none by default", async () => {
    const scenario = () => {
      net.createServer((socket) => socket.on("error", () => {}).end("x")).listen(1)
      return text(net.connect(1)).catch((error) => error.code)
    }
    const options = { network: { maxLatency: 0 }, runs: 5000 }
    expect(await outcomes(scenario, options)).toEqual(["x"])
    expect(await outcomes(scenario, { ...options, faults: 1 })).toEqual(["ECONNREFUSED", "ECONNRESET", "x"])
  })

  test("a lost answer is shown, and its token needs no options", async () => {
    const scenario = async () => {
      let charges = 0
      await using server = await serve((_request, response) => void response.end(String(++charges)))
      const charge = async () => (await fetch(`${server.url}/charge`, { method: "POST" })).text()
      expect(await charge().catch(charge)).toBe("1")
    }
    const error = await caught(scenario, { network, faults: 1 })
    expect(
      error.trace
        .filter(({ task }) => task === "connection 1")
        .map(({ text }) => text.replace(/\d+ bytes/, "n bytes")),
    ).toEqual(
      expect.arrayContaining([
        'server gets "POST /charge HTTP/1.1" (n bytes)',
        "FAULT: is reset, and loses n bytes",
      ]),
    )
    expect(error.trace.filter(({ departure }) => departure)).toHaveLength(1)
    expect(error.toHtml()).toContain('<th scope="col">connection 2</th>')
    expect((await raceErrorOf(replay(error.token, scenario))).trace.map(({ text }) => text)).toEqual(
      error.trace.map(({ text }) => text),
    )
  })

  test("a collection does not close the connection of an unread response", async () => {
    const closed = await simulate(
      async (sim) => {
        let hasClosed = false
        http
          .createServer((_request, response) =>
            response.on("close", () => (hasClosed = true)).write("more to come"),
          )
          .listen(80)
        await fetch("http://stream.test").then(() => {})
        for (let round = 0; round < 3; round++)
          await sim.real("collect", () => delay(1).then(() => globalThis.gc!()))
        await sim.settle()
        return hasClosed
      },
      { network },
    )
    expect(closed).toBe(false)
  })

  test("what a peer sends stays text in the report", async () => {
    const error = await caught(
      async () => {
        await chunksOf("<script>alert(1)</script>", "\u001b[2J")
        throw new Error("at last")
      },
      { network },
    )
    expect(error.toHtml()).toContain("&#60;script&#62;")
    expect(error.toHtml() + error.message).not.toMatch(/<script>.*<\/td>/)
    expect(error.message).not.toContain("\u001b")
  })
})

describe("an HTTP timeout", () => {
  /** How a request ends whose handler waits for `work`. */
  const endings = async (work: (sim: Sim) => Promise<unknown>, options: object = {}) => {
    const seen = new Set<string>()
    const scenario: Scenario = async (sim) => {
      http.createServer((_request, response) => work(sim).then(() => response.end())).listen(80)
      const asked = undici.request("http://slow.test", options)
      seen.add(await asked.then(({ statusCode }) => statusCode).catch(({ code }) => code))
    }
    await explore(scenario, { network, runs: 40 })
    return seen
  }
  const EITHER = new Set([200, "UND_ERR_HEADERS_TIMEOUT"])

  test("at its default does not overtake an operation that has no limit", async () => {
    expect(await endings((sim) => sim.io("query").then(() => delay(5)))).toEqual(new Set([200]))
  })

  test("at the server's default does not cut a client that waits for an operation", async () => {
    const scenario: Scenario = async (sim) => {
      http.createServer(async (request, response) => response.end(await text(request))).listen(80)
      const upload = http.request("http://upload.test", { method: "PUT" })
      await sim.io("open")
      upload.write("a")
      await sim.io("read")
      expect(await text((await once(upload.end("b"), "response"))[0])).toBe("ab")
    }
    await explore(scenario, { network, runs: 60 })
  })

  test("overtakes it if the scenario has set the timeout, a longer latency or a later timer", async () => {
    expect(await endings((sim) => sim.io(), { headersTimeout: 5000 })).toEqual(EITHER)
    expect(await endings((sim) => sim.io("query", { maxLatency: "6 minutes" }))).toEqual(EITHER)
    const underDeadline = async (sim: Sim) => {
      using _deadline = setTimeout(() => {}, 600_000)
      await sim.io()
    }
    expect(await endings(underDeadline)).toEqual(EITHER)
  })
})

describe("the end of a run", () => {
  test("finds no real timer after more connections than Node keeps parsers for", async () => {
    const crowd = async () => {
      const server = http.createServer().listen(80)
      const clients = Array.from({ length: 1001 }, () => net.connect(80))
      await Promise.all(clients.map((client) => once(client, "connect")))
      await Promise.all(clients.map((client) => once(client.end().resume(), "close")))
      await once(server.close(), "close")
    }
    await simulate(crowd, { network })
  })

  test("destroys what is open, and forgives what that causes", async () => {
    const { server, client } = await simulate(
      async () => {
        const server = net.createServer().listen(1)
        const client = net.connect(1)
        const idle = setTimeout(() => {}, 10_000)
        client.on("close", () => {
          clearTimeout(idle)
          setTimeout(() => {}, 50)
          throw new Error("the connection was lost")
        })
        await once(client, "connect")
        return { server, client }
      },
      { network },
    )
    expect([server.listening, client.destroyed]).toEqual([false, true])
  })

  test("still finds a timer that is no socket's", async () => {
    const error = await caught(() => void (net.createServer().listen(1), setInterval(() => {}, 70)), {
      network,
    })
    expect([error.kind, error.message]).toEqual([
      "leak",
      expect.stringContaining("setInterval(70) is pending"),
    ])
  })

  test("a deadlock lists the connections", async () => {
    const error = await caught(
      async () => {
        net.createServer({ pauseOnConnect: true }).listen(7)
        await once(net.connect(7).end("hello?"), "data")
      },
      { network },
    )
    expect(error.kind).toBe("deadlock")
    expect(error.message).toContain(
      "connection 1 to 127.0.0.1:7 is open, and the server has left 6 bytes unread",
    )
  })

  test("searches that overlap on one port keep to their own servers", async () => {
    const search = (word: string) =>
      explore(
        async () => {
          http.createServer((_request, response) => response.end(word)).listen(8080)
          expect(await (await fetch("http://localhost:8080")).text()).toBe(word)
        },
        { network, runs: 20 },
      )
    await Promise.all([search("one"), search("two")])
  })
})

describe("nothing reaches a real socket", () => {
  async function realServer() {
    const heard: string[] = []
    const server = net.createServer((socket) => {
      heard.push("connection")
      socket.on("data", (chunk) => heard.push(String(chunk))).on("end", () => socket.end())
    })
    onTestFinished(() => void server.close())
    const port = await listen(server)
    /** All that the server has heard, once a real connection made now has been through it. */
    const allHeard = async () => (await text(net.connect(port, "127.0.0.1").end("last")), heard)
    return { port, allHeard }
  }

  test("a port on which a real server listens refuses, by any look-up", async () => {
    const { port, allHeard } = await realServer()
    const lookup: net.LookupFunction = (_host, { all }, callback) =>
      callback(null, all ? [1, 2].map((last) => ({ address: `127.0.0.${last}`, family: 4 })) : "127.0.0.1", 4)
    await simulate(
      async () => {
        for (const options of [{ host: "127.0.0.1" }, { host: "localhost" }, { host: "two.test", lookup }]) {
          await expect(text(net.connect({ port, ...options }))).rejects.toMatchObject({
            code: "ECONNREFUSED",
          })
        }
      },
      { network },
    )
    expect(await allHeard()).toEqual(["connection", "last"])
  })

  test.each<[string, (port: number) => unknown]>([
    ["a TLS connection", (port) => fetch(`https://127.0.0.1:${port}`)],
    ["a TLS connection", (port) => tls.connect(port, "127.0.0.1")],
    ["a TLS connection", (port) => tls.connect({ socket: net.connect(port) })],
    ["a TLS connection", (port) => (tls.createServer().listen(port), once(net.connect(port), "close"))],
    ["UDP", (port) => dgram.createSocket("udp4").unref().send("x", port, "127.0.0.1")],
    [
      "real network I/O over HTTP/2",
      (port) => (net.createServer().listen(port), once(http2.connect(`http://127.0.0.1:${port}`), "connect")),
    ],
    [
      "a DNS query",
      (port) => {
        const resolver = new dns.promises.Resolver()
        resolver.setServers([`127.0.0.1:${port}`])
        return resolver.resolve4("db.test")
      },
    ],
  ])("%s is a verdict", async (what, start) => {
    const { port, allHeard } = await realServer()
    const error = await caught(() => start(port), { network })
    expect(error.message).toMatch(new RegExp(`^Uncontrolled: the scenario started ${what}`))
    expect(await allHeard()).toEqual(["connection", "last"])
  })

  test("a connection that was open beforehand carries nothing", async () => {
    const { port, allHeard } = await realServer()
    const socket = net.connect(port, "127.0.0.1").on("error", () => {})
    await once(socket, "connect")
    expect((await caught(() => void socket.end("secret"), { network })).kind).toBe("uncontrolled")
    expect(await allHeard()).toEqual(["connection", "connection", "last"])
  })

  test("real requests work before, beside and after a search", async () => {
    const server = http.createServer((_request, response) => response.end("real"))
    onTestFinished(() => server.close().closeAllConnections())
    const url = `http://127.0.0.1:${await listen(server)}`
    const ask = async () => (await fetch(url)).text()
    const scenario = async () => {
      http
        .createServer((_request, response) => void sleep("1 minute").then(() => response.end("fake")))
        .listen(80)
      expect(await (await fetch("http://fake.test")).text()).toBe("fake")
    }
    expect(await ask()).toBe("real")
    expect((await Promise.all([explore(scenario, { network, runs: 20 }), ask()]))[1]).toBe("real")
    expect(await ask()).toBe("real")
  })
})

describe("with no network, a client that stays in memory is no real I/O", () => {
  function answering() {
    const stream: Duplex = new Duplex({
      read() {},
      write(_chunk, _encoding, done) {
        setImmediate(() => stream.push("HTTP/1.1 200 OK\r\ncontent-length: 2\r\n\r\nhi"))
        done()
      },
    })
    return Object.assign(stream, { ref() {}, unref() {} }) as unknown as net.Socket
  }

  const everyRun = async (ask: () => Promise<string>, runs: number) => {
    const scenario: Scenario = async (sim) => {
      sim.choose(Array.from({ length: runs }))
      expect(await ask()).toBe("hi")
    }
    expect(await explore(scenario)).toEqual({ runs, exhausted: true })
  }

  test("http.get over a duplex", () =>
    everyRun(async () => text((await once(http.get({ createConnection: answering }), "response"))[0]), 3))

  test("undici over a duplex", () =>
    everyRun(async () => {
      const client = new undici.Client("http://memory.test", {
        connect: (_to, done) => queueMicrotask(() => done(null, answering())),
      })
      const answer = await (await client.request({ path: "/", method: "GET" })).body.text()
      await client.close()
      return answer
    }, 3))

  test("fetch with a MockAgent, past the resource-timing buffer", () =>
    everyRun(async () => {
      const dispatcher = new undici.MockAgent()
      dispatcher.disableNetConnect()
      dispatcher.get("http://mock.test").intercept({ path: "/" }).reply(200, "hi")
      return (await fetch("http://mock.test", { dispatcher } as object)).text()
    }, 300))

  test("a module's one timer, refreshed by each run", async () => {
    let timer: NodeJS.Timeout | undefined
    let wake!: (word: string) => void
    await everyRun(
      () =>
        new Promise((resolve) => {
          wake = resolve
          timer = timer?.refresh() ?? setTimeout(() => wake("hi"), 60_000)
        }),
      3,
    )
  })
})

test.each([
  ["127.0.0.1", "IPv4"],
  ["::1", "IPv6"],
])("a client on %s keeps the local address and port that it asks for", (host, family) =>
  simulate(
    async () => {
      const server = net.createServer()
      const port = await listen(server, host)
      const client = net.connect({ host, port, localAddress: host, localPort: 4321 })
      const [[accepted]] = await Promise.all([once(server, "connection"), once(client, "connect")])
      expect(client.address()).toEqual({ address: host, family, port: 4321 })
      expect([accepted.remoteAddress, accepted.remoteFamily, accepted.remotePort]).toEqual([
        host,
        family,
        4321,
      ])
    },
    { network },
  ),
)

test("dns.promises.lookup finds a name on loopback", () =>
  simulate(
    async () => {
      expect(await dns.promises.lookup("localhost")).toEqual({ address: "127.0.0.1", family: 4 })
      expect(await dns.promises.lookup("localhost", { family: 6, all: true })).toEqual([
        { address: "::1", family: 6 },
      ])
    },
    { network },
  ))
