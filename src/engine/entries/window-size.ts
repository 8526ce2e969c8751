export const innerSize = (): { width: number; height: number } => ({ width: innerWidth, height: innerHeight });
