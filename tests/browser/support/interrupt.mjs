// Cuts a count off at a known point.

/**
 * Makes the engine save after each of many short rounds, and fall silent at the first save that has
 * some work. That save goes to the page when the function in `self.held` is called. So no test races the count.
 */
export function interrupt() {
  const [post, now, date] = [self.postMessage.bind(self), performance.now.bind(performance), Date.now];
  let skipped = 0;
  Date.now = () => 30 * date();
  performance.now = () => now() + skipped;
  self.held = new Promise((hold) => {
    self.postMessage = (reply) => {
      const { Save: save, Progress: progress } = reply.Job?.[1] ?? {};
      if (progress || save) skipped += 10_000;
      if (!(save?.blocks > 0)) return post(reply);
      self.postMessage = () => {};
      hold(() => post(reply));
    };
  });
}
