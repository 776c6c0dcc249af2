import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/** Another way to a server on loopback, over which everything takes `delay` milliseconds each way. Ends with the test. */
export async function slowLineTo(origin: string) {
  const line = { origin: '', delay: 0 };
  const sockets = new Set();
  function carry(from, to) {
    let queue = Promise.resolve();
    function later(action) {
      const due = new Promise((resolve) => setTimeout(resolve, line.delay));
      queue = queue.then(() => due).then(action);
    }
    sockets.add(from);
    from.on('data', (data) => later(() => to.write(data)));
    from.on('close', () => later(() => to.end()));
    from.on('error', () => to.destroy());
  }
  const server = createServer((near) => {
    const far = connect(Number(new URL(origin).port), '127.0.0.1');
    carry(near, far);
    carry(far, near);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  line.origin = `http://127.0.0.1:${server.address().port}`;
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return line;
}
