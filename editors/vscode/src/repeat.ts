// Work that is asked for more often than it can be done.

/** Runs one at a time. Calls that come during a run lead to one more run, so the last call is always served. */
export function oneAtATime(work: () => Promise<void>, pause: number): () => void {
  let isRunning = false;
  let isWanted = false;
  const run = async (): Promise<void> => {
    isRunning = true;
    while (isWanted) {
      isWanted = false;
      await work().catch(console.error);
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
    isRunning = false;
  };
  return () => {
    isWanted = true;
    if (!isRunning) {
      void run();
    }
  };
}
