// The kernel's records and enums, as sim-core/kernel/layout.mjs wrote them into the module.

export interface Field {
  offset: number;
  /** A 64-bit number, or else a 32-bit integer or reference. */
  isReal: boolean;
  /** Whether a deck may set it. */
  isParameter: boolean;
  /** NaN where the kernel works it out. */
  default: number;
}

export interface RecordLayout {
  /** The distance between records in an array. */
  stride: number;
  size: number;
  fields: Map<string, Field>;
  /** A record with every parameter at its default. */
  blank: Float64Array;
}

interface Section {
  records: Record<string, { size: number; fields: Record<string, [number, number, (number | null)?]> }>;
  enums: Record<string, string[]>;
}

export class Layout {
  private readonly section: Section;
  private readonly records = new Map<string, RecordLayout>();

  constructor(module: WebAssembly.Module) {
    const [section] = WebAssembly.Module.customSections(module, 'layout');
    if (!section) throw new Error('this WebAssembly module is not the analog kernel');
    this.section = JSON.parse(new TextDecoder().decode(section));
  }

  record(name: string): RecordLayout {
    return this.records.get(name) ?? this.describe(name);
  }

  field(record: string, name: string): Field {
    const field = this.record(record).fields.get(name);
    if (!field) throw new Error(`the kernel's ${record} has no field ${name}`);
    return field;
  }

  members(enumeration: string): string[] {
    return this.section.enums[enumeration] ?? [];
  }

  code(enumeration: string, member: string): number {
    const code = this.members(enumeration).indexOf(member);
    if (code < 0) throw new Error(`the kernel has no ${enumeration}.${member}`);
    return code;
  }

  private describe(name: string): RecordLayout {
    const written = this.section.records[name];
    if (!written) throw new Error(`the kernel has no record ${name}`);
    const stride = (written.size + 15) & ~15;
    const record: RecordLayout = { stride, size: written.size, fields: new Map(), blank: new Float64Array(stride / 8) };
    for (const [key, [offset, bytes, initial]] of Object.entries(written.fields)) {
      const field = { offset, isReal: bytes === 8, isParameter: initial !== undefined, default: initial ?? Number.NaN };
      record.fields.set(key, field);
      if (field.isParameter) record.blank[offset / 8] = field.default;
    }
    this.records.set(name, record);
    return record;
  }
}
