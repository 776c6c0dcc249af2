// Writes what the compiler knows of the kernel's records and enums into the module's `layout` section,
// so that TypeScript finds fields, defaults and codes by name. See sim-core/engine/layout.ts.

/** A field with an initialiser is a parameter that a deck may set; `NaN` stands for "not given". */
function describeField(member) {
  const field = member.instance;
  const initialiser = member.initializerNode?.range.toString();
  const described = [field.memoryOffset, field.type.toString() === 'f64' ? 8 : 4];
  if (initialiser === undefined) return described;
  if (initialiser !== 'NaN' && Number.isNaN(Number(initialiser))) throw new Error(`${member.name}: not a plain number`);
  return [...described, Number(initialiser)];
}

function describeRecord(record) {
  const fields = [...(record.members?.values() ?? [])].filter((member) => member.isField);
  return {
    size: record.nextMemoryOffset,
    fields: Object.fromEntries(fields.map((member) => [member.name, describeField(member)])),
  };
}

const isOurs = (element) => !element.internalName.startsWith('~lib/');

export function layoutTransform() {
  return class {
    afterCompile(module) {
      const records = [...this.program.instancesByName.values()].filter((it) => isOurs(it) && it.nextMemoryOffset);
      const enums = [...this.program.elementsByName.values()].filter((it) => isOurs(it) && it.declaration?.values);
      const layout = {
        records: Object.fromEntries(records.map((record) => [record.name, describeRecord(record)])),
        enums: Object.fromEntries(enums.map((it) => [it.name, it.declaration.values.map(({ name }) => name.text)])),
      };
      module.addCustomSection('layout', new TextEncoder().encode(JSON.stringify(layout)));
    }
  };
}
