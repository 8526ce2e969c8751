// Every wait in the page has its row here.

/** What is worth waiting for, in milliseconds: animations by what is left of them, timers by their length, requests by their age. */
export interface Patience {
  animations: number;
  timers: number;
  requests: number;
  /** For the whole wait. */
  limit: number;
}

export const WAITS = {
  /** Inside a watched test: the frame that a change needs to be drawn, and no more. */
  blink: { animations: 0, timers: 20, requests: 0, limit: 40 },
  /** Before an audit: what is visibly on its way. It is short, since a test's next step waits for it. */
  glance: { animations: 2000, timers: 20, requests: 0, limit: 4000 },
  /** Before a finding is believed: also clean-up timers and answers. A toast lives longer than these timers. */
  rest: { animations: 2000, timers: 800, requests: 2000, limit: 5000 },
  /** Before a step is blamed: announcements and moves of focus are often put off for a second or so. */
  remedy: { animations: 2000, timers: 2000, requests: 5000, limit: 5000 },
  /** While a baseline is made, when a test is done with the page: all that a slower run might still see. */
  afterTest: { animations: 2000, timers: 3000, requests: 5000, limit: 6000 },
  /** Quicker than any person moves on to the next control. */
  echo: { animations: 0, timers: 200, requests: 0, limit: 600 },
  /** One look at a page that is starting. It is short, so that Node keeps the time and no script timeout is met. */
  startUp: { animations: 0, timers: 1500, requests: 3000, limit: 500 },
  /** Pages put off their answer to a resize for about this long. */
  resize: { animations: 2000, timers: 200, requests: 0, limit: 400 },
  /** A scripted panel or dialog sets its last state by a timer as long as its slide or fade. */
  toggle: { animations: 2000, timers: 500, requests: 0, limit: 4000 },
  /** After each of many controls that are tried in turn. */
  trial: { animations: 2000, timers: 400, requests: 0, limit: 1500 },
  /** For content that a press of ours has asked the server for. */
  answer: { animations: 2000, timers: 20, requests: 5000, limit: 6000 },
} satisfies Record<string, Patience>;
