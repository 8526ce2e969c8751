// Messages that the helpers give too.

export const fellMessage = (label: string, how: string): string =>
  `Focus fell to the body when ${label} was ${how}. ${
    how === 'disabled'
      ? 'Use aria-disabled, or give focus back when it is enabled.'
      : 'Move it first to a neighbour, or to the heading of the new content.'
  }`;
