/**
 * Makes real pointer events seem to come `interval` milliseconds apart. A busy machine would otherwise turn a fling into
 * a pause, or a double click into two single ones.
 * @returns The function that ends this.
 */
export function pacePointerEvents(interval) {
  const listening = new AbortController();
  let time;
  const stamp = (event) => {
    time = time === undefined ? event.timeStamp : time + interval;
    Object.defineProperty(event, 'timeStamp', { value: time });
  };
  for (const type of ['pointerdown', 'pointermove', 'pointerup'])
    addEventListener(type, stamp, { capture: true, signal: listening.signal });
  return () => listening.abort();
}
