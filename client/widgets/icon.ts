import { guard } from 'lit/directives/guard.js';
import { createElement, type IconNode } from 'lucide';

export function icon(node: IconNode, size: number = 16): unknown {
  return guard([node, size], () =>
    createElement(node, { class: 'icon', width: size, height: size, 'stroke-width': 1.8, 'aria-hidden': 'true' }),
  );
}
