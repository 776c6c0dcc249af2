const MARK = 'Binary:\n';

/** The plots of a SPICE3 binary raw file. */
export function readRawFile(bytes) {
  const plots = [];
  for (let at = 0; at < bytes.length; ) {
    const start = bytes.indexOf(MARK, at) + MARK.length;
    const header = bytes.toString('utf8', at, start);
    const field = (name) => new RegExp(`^${name}: *(.*)`, 'm').exec(header)[1];
    const names = [...header.matchAll(/^\t\d+\t(\S+)/gm)].map((match) => match[1].toLowerCase());
    const length = Number(field('No. Points'));
    const size = field('Flags').includes('complex') ? 16 : 8;
    const column = (offset) =>
      Array.from({ length }, (_, row) => bytes.readDoubleLE(start + row * size * names.length + offset));
    const signals = names.map((name, i) => ({
      name,
      real: column(i * size),
      imaginary: size === 16 ? column(i * size + 8) : undefined,
    }));
    plots.push({ title: field('Title'), name: field('Plotname'), signals });
    at = start + length * size * names.length;
  }
  return plots;
}
