import {
  AlignCenterHorizontal,
  AlignCenterVertical,
  AlignEndHorizontal,
  AlignEndVertical,
  AlignHorizontalDistributeCenter,
  AlignStartHorizontal,
  AlignStartVertical,
  AlignVerticalDistributeCenter,
  FlipVertical2,
  type IconNode,
  RotateCw,
} from 'lucide';
import { alignItems, distributeItems, type Edge } from '../../schema/edits/align.ts';
import { turnItems } from '../../schema/edits/move.ts';
import { resetLabels } from '../../schema/edits/properties.ts';
import { cutWire, deleteSegment, straightenWires } from '../../schema/edits/wires.ts';
import { MIRROR, type Placement, QUARTER_TURN } from '../../schema/geometry/placement.ts';
import type { Axis } from '../../schema/geometry/point.ts';
import type { WireHit } from '../../schema/layout/hit-test.ts';
import type { Editor } from '../editor/editor.ts';
import { type Command, selectedCount } from './command.ts';

const arranging = { menu: 'Arrange', edits: true } as const;

function turning(id: string, title: string, letter: string, icon: IconNode, turn: Placement): Command {
  return {
    ...arranging,
    id,
    title,
    icon,
    keys: [`Shift+${letter}`, `Alt+${letter}`],
    enabled: ({ editor }) => editor.selected.value.length > 0 || editor.tool.value.name === 'place',
    run: ({ editor }) => {
      if (!editor.withTool((tool) => tool.turn?.(turn)))
        editor.commit((schematic) => turnItems(schematic, editor.selection.value, turn));
    },
  };
}

function aligning(side: string, icon: IconNode, axis: Axis, edge: Edge): Command {
  return {
    ...arranging,
    id: `align-${side.replace(' ', '-')}`,
    title: `Align ${side}`,
    icon,
    startsGroup: side === 'left',
    enabled: (workspace) => selectedCount(workspace, 'part', 'note') > 1,
    run: ({ editor }) => editor.commit((schematic) => alignItems(schematic, editor.selection.value, axis, edge)),
  };
}

function distributing(way: string, icon: IconNode, axis: Axis): Command {
  return {
    ...arranging,
    id: `distribute-${way}`,
    title: `Space evenly ${way}`,
    icon,
    enabled: (workspace) => selectedCount(workspace, 'part', 'note') > 2,
    run: ({ editor }) => editor.commit((schematic) => distributeItems(schematic, editor.selection.value, axis)),
  };
}

export const alignCommands: readonly Command[] = [
  aligning('left', AlignStartVertical, 0, 'start'),
  aligning('centres', AlignCenterVertical, 0, 'middle'),
  aligning('right', AlignEndVertical, 0, 'end'),
  aligning('top', AlignStartHorizontal, 1, 'start'),
  aligning('middles', AlignCenterHorizontal, 1, 'middle'),
  aligning('bottom', AlignEndHorizontal, 1, 'end'),
  distributing('across', AlignHorizontalDistributeCenter, 0),
  distributing('down', AlignVerticalDistributeCenter, 1),
];

export const arrangeCommands: readonly Command[] = [
  turning('rotate', 'Rotate', 'R', RotateCw, QUARTER_TURN),
  turning('mirror', 'Mirror', 'M', FlipVertical2, MIRROR),
  ...alignCommands,
  {
    ...arranging,
    id: 'straighten',
    title: 'Straighten wires',
    startsGroup: true,
    enabled: (workspace) => selectedCount(workspace, 'wire') > 0,
    run: ({ editor }) => editor.commit((schematic) => straightenWires(schematic, editor.selection.value)),
  },
  {
    ...arranging,
    id: 'reset-labels',
    title: 'Put labels back',
    enabled: (workspace) => selectedCount(workspace, 'part') > 0,
    run: ({ editor }) =>
      editor.commit((schematic) => resetLabels(schematic.partsOf(editor.selection.value).map(({ id }) => id))),
  },
];

/** Commands on the place where a wire was clicked, for its context menu. */
export function wireCommandsAt(editor: Editor, { item, spot }: WireHit): Command[] {
  const { at } = editor.pointer.value;
  const onWire =
    (edit: typeof cutWire): Command['run'] =>
    () =>
      editor.commit((schematic) => {
        const wire = schematic.wires.get(item.id);
        return wire ? edit(schematic, wire, spot) : [];
      });
  return [
    { ...arranging, id: 'cut-here', title: 'Cut wire here', run: onWire(cutWire) },
    {
      ...arranging,
      id: 'delete-segment',
      title: 'Delete this segment',
      run: onWire((schematic, wire) => deleteSegment(schematic, wire, at)),
    },
  ];
}
