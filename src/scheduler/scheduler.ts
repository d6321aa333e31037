// The one scheduler of the page. It shares out the time for drawing that does not fit in a frame: a budget within each
// animation frame, short slices between frames, and idle time for indexing. It keeps going in a hidden tab.

export interface Task {
  /** Tasks take turns, but these wait until there are no others and the browser is idle. */
  readonly isIdle?: boolean;
  /** Works until a time by `performance.now()`. @returns Whether it has finished. */
  run(deadline: number): boolean;
}

/** Milliseconds of one turn. */
const SLICE = 6;
/** Milliseconds that all canvases together get within one animation frame. */
const FRAME_BUDGET = 6;
/** Milliseconds after an animation frame from which the next must come first, and the longest wait for one. */
const MAX_BETWEEN_FRAMES = 24;
const LONGEST_WAIT = 50;

const tasks = new Set<Task>();
const idleTasks = new Set<Task>();
let isRunning = false;
let isIdleRequested = false;
let budget = { frameTime: NaN, left: 0 };
let timeInJobs = 0;

/** Milliseconds, by a clock that stands still while any job runs. */
export const timeOutsideJobs = (): number => performance.now() - timeInJobs;

export function countJobTime(milliseconds: number): void {
  timeInJobs += milliseconds;
}

/** Resolves in a new task of the event loop. Unlike a timer, a message is not delayed in a hidden tab. */
export function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(0);
  return new Promise((resolve) => (port1.onmessage = () => resolve(port1.close())));
}

/** Runs a task, a slice at a time, until it finishes or is unscheduled. */
export function schedule(task: Task): void {
  if (task.isIdle) {
    idleTasks.add(task);
    requestIdleSlice();
  } else {
    tasks.add(task);
    if (!isRunning) void runTasks();
  }
}

export function unschedule(task: Task): void {
  tasks.delete(task);
}

/** Gives `work` what is left of the budget of the frame at `frameTime`, if anything. */
export function workInFrame(frameTime: number, work: (deadline: number) => void): void {
  if (frameTime !== budget.frameTime) budget = { frameTime, left: FRAME_BUDGET };
  if (budget.left <= 0) return;
  const deadline = performance.now() + budget.left;
  work(deadline);
  budget.left = deadline - performance.now();
}

/** Gives the first task its turn, and moves it to the back. */
function runSlice(queue: Set<Task>): void {
  const [task] = queue;
  try {
    if (queue.delete(task) && !task.run(performance.now() + SLICE)) queue.add(task);
  } catch (error) {
    reportError(error);
  }
}

/** Runs one slice after each animation frame, and more for as long as the next frame can wait. */
async function runTasks(): Promise<void> {
  isRunning = true;
  while (tasks.size > 0) {
    const end = performance.now() + MAX_BETWEEN_FRAMES;
    let hasFrameCome = false;
    const nextFrame = new Promise(requestAnimationFrame).then(() => (hasFrameCome = true));
    do {
      await nextTask();
      runSlice(tasks);
    } while (tasks.size > 0 && !hasFrameCome && (document.hidden || performance.now() < end));
    if (tasks.size > 0) await Promise.race([nextFrame, new Promise((resolve) => setTimeout(resolve, LONGEST_WAIT))]);
  }
  isRunning = false;
  // The frame that shows their work comes first.
  requestAnimationFrame(requestIdleSlice);
}

function requestIdleSlice(): void {
  if (isIdleRequested || isRunning || idleTasks.size === 0) return;
  isIdleRequested = true;
  // Safari and workers do not tell when they are idle, and get one slice at a time.
  (globalThis.requestIdleCallback ?? setTimeout)((idle?: IdleDeadline) => {
    isIdleRequested = false;
    if (isRunning) return;
    do runSlice(idleTasks);
    while (idleTasks.size > 0 && idle && idle.timeRemaining() > 2 * SLICE);
    requestIdleSlice();
  });
}
