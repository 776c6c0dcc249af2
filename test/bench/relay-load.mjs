// Clients for load tests. They read frames without keeping a document, so that one process can play thousands.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import * as decoding from 'lib0/decoding';
import { WebSocket } from 'ws';
import * as Y from 'yjs';

const TICKS_PER_SECOND = Number(execFileSync('getconf', ['CLK_TCK']));
const LONGEST_CATCH_UP_MS = 100;
const STAMP = '@sent:';
/** Long enough for every room to have had an edit, and for the code to be compiled. */
const WARM_UP_MS = 6000;
const STAMP_DIGITS = 12;

/** Goes into an edit or a pointer move, for whoever receives it to time. */
export const stamp = () => `${STAMP}${performance.now().toFixed(3).padStart(STAMP_DIGITS, '0')}`;

const varUint = (number) => (number < 128 ? [number] : [128 + (number % 128), ...varUint(Math.floor(number / 128))]);

const text = (...numbers) => String.fromCharCode(...numbers.flatMap(varUint));

function frame(...fields) {
  const pieces = fields.map((field) => (typeof field === 'string' ? Buffer.from(field) : field));
  return Buffer.concat(
    pieces.flatMap((piece) =>
      typeof piece === 'number' ? Buffer.from(varUint(piece)) : [Buffer.from(varUint(piece.length)), piece],
    ),
  );
}

class Client {
  doc;
  clock = 0;
  /** Where the delays of what arrives are put. */
  delays;
  lastSent = '';

  constructor(socket, prefix) {
    this.socket = socket;
    this.prefix = prefix;
    this.id = Math.floor(Math.random() * 2 ** 32);
    socket.on('close', (code) => {
      if (this.delays) throw new Error(`a client was closed with ${code}`);
    });
    socket.once('upgrade', (response) => (this.stream = response.socket));
    this.synced = new Promise((resolve) => {
      socket.on('message', (data) => {
        if (data[prefix.length] === 0 && data[prefix.length + 1] === 1) resolve(data.subarray(prefix.length + 2));
      });
    });
  }

  /** From now on stamps are picked out of the raw bytes. Parsing frames would cost the clients more than the server. */
  skim() {
    this.stream.removeAllListeners('data');
    this.stream.on('data', (data) => this.delays && this.time(data.latin1Slice()));
  }

  send(...fields) {
    this.socket.send(Buffer.concat([this.prefix, frame(...fields)]));
  }

  time(data) {
    const now = performance.now();
    for (let at = data.indexOf(STAMP); at >= 0; at = data.indexOf(STAMP, at + 1)) {
      const sent = data.slice(at + STAMP.length, at + STAMP.length + STAMP_DIGITS);
      if (sent.length === STAMP_DIGITS && !this.lastSent.endsWith(sent)) this.delays.push(now - Number(sent));
    }
  }

  /** Moves a part, as the editor does, and asks our relay to confirm it. */
  edit() {
    if (!this.doc) {
      this.doc = new Y.Doc();
      this.doc.on('update', (update) => this.send(0, 2, update));
      this.doc.getMap('parts').set(`part${this.id}`, new Y.Map());
    }
    this.lastSent = stamp();
    this.doc
      .getMap('parts')
      .get(`part${this.id}`)
      .set('placement', { at: [++this.clock, 0], note: this.lastSent });
    if (this.prefix.length === 0) this.send(100, this.clock);
  }

  point() {
    this.lastSent = stamp();
    const state = `{"name":"Guest Farad","viewer":false,"pointer":[${this.clock},100],"selection":[],"gesture":[],"result":"${this.lastSent}"}`;
    const entry = text(1, this.id, ++this.clock, state.length) + state;
    const message = text(1, entry.length) + entry;
    // Framed here, with a mask of zeros, since ws would take as long to send it as the server does to pass it on.
    const length = message.length < 126 ? [128 + message.length] : [254, 0, message.length];
    this.stream.write(String.fromCharCode(0x82, ...length, 0, 0, 0, 0) + message, 'latin1');
  }

  close() {
    this.delays = undefined;
    this.socket.terminate();
  }
}

async function start(socket, prefix, ...greeting) {
  const client = new Client(socket, prefix);
  await once(socket, 'open');
  if (greeting.length > 0) client.send(...greeting);
  client.send(0, 0, Uint8Array.of(0));
  client.content = decoding.readVarUint8Array(decoding.createDecoder(new Uint8Array(await client.synced)));
  return client;
}

export const joinOurs = (origin, id, key) =>
  start(new WebSocket(`${origin.replace('http', 'ws')}/sync/${id}`, ['ohmroom.1', `key.${key}`]), Buffer.alloc(0));

/** Hocuspocus puts the document's name before each message, and expects a token first. */
export const joinHocuspocus = (origin, name) =>
  start(new WebSocket(origin.replace('http', 'ws')), frame(name), 2, 0, 'token');

export async function several(count, make) {
  const made = [];
  while (made.length < count) {
    const from = made.length;
    made.push(...(await Promise.all(Array.from({ length: Math.min(50, count - from) }, (_, n) => make(from + n)))));
  }
  return made;
}

function cpuSeconds(pid) {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return (Number(fields[11]) + Number(fields[12])) / TICKS_PER_SECOND;
}

/** Runs each action so many times a second, spread evenly, and times what the clients receive after a warm-up. */
export async function measure({ pid, clients, actions, seconds }) {
  const done = actions.map(() => 0);
  // Clients that cannot keep up skip what is overdue, since catching up would only put them further behind.
  let [played, last] = [0, performance.now()];
  const timer = setInterval(() => {
    played += Math.min(performance.now() - last, LONGEST_CATCH_UP_MS) / 1000;
    last = performance.now();
    for (const [kind, { among, perSecond, act }] of actions.entries()) {
      while (done[kind] < played * perSecond * among.length) act(among[done[kind]++ % among.length]);
    }
  }, 1);
  for (const client of clients) client.skim();
  await sleep(WARM_UP_MS);
  const delays = [];
  for (const client of clients) client.delays = delays;
  const [cpuBefore, ownBefore, from] = [cpuSeconds(pid), cpuSeconds(process.pid), performance.now()];
  const playedBefore = played;
  await sleep(seconds * 1000);
  const elapsed = (performance.now() - from) / 1000;
  const cpu = (cpuSeconds(pid) - cpuBefore) / elapsed;
  const own = (cpuSeconds(process.pid) - ownBefore) / elapsed;
  clearInterval(timer);
  await sleep(500);
  for (const client of clients) client.delays = undefined;
  const sorted = Float64Array.from(delays).sort();
  const at = (share) => Number(sorted[Math.floor(share * (sorted.length - 1))].toFixed(1));
  return {
    'median, ms': at(0.5),
    '99th percentile, ms': at(0.99),
    'load sent, %': Math.round((100 * (played - playedBefore)) / elapsed),
    'delivered a second': Math.round(sorted.length / elapsed),
    'server CPU, %': Math.round(cpu * 1000) / 10,
    'clients’ CPU, %': Math.round(own * 100),
    'peak memory, MB': Math.round(Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1000),
  };
}
