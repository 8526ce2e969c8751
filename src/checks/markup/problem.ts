export interface MarkupProblem {
  /** From 1. */
  line: number;
  column: number;
  message: string;
}
