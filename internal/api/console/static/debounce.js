/**
 * Returns a function that runs the action once calls to it have paused.
 * @param {() => unknown} action
 */
export function debounce(action, milliseconds = 180) {
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, milliseconds);
  };
}
