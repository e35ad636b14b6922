/* An event only says when to look. What the wallet believes, it reads from the store. */

/** The most records that one stream can follow. */
const MAX_URLS = 100;

/** Gives a function that chooses which records to follow. `onChange` is never called while its last call still runs. */
export function follower(api, { onChange, onRefusal }) {
  let stream;
  let query = '';
  let isStale = false;
  let isReading = false;

  /** Whatever events come during one reading, a single further reading covers them. */
  async function catchUp() {
    isStale = true;
    if (isReading) return;
    isReading = true;
    while (isStale) {
      isStale = false;
      await onChange();
    }
    isReading = false;
  }

  /** A stream begins with an event for each record, so nothing is missed between one stream and the next. */
  function connect() {
    stream?.close();
    // All tabs share six connections to a host, so one that is hidden gives its own back.
    if (document.hidden || !query) return;
    stream = new EventSource(`${api}/v1/watch?${query}`);
    stream.onmessage = catchUp;
    // After a lost connection it tries again by itself, but not after a refusal.
    stream.onerror = () => stream.readyState === EventSource.CLOSED && onRefusal();
  }

  document.addEventListener('visibilitychange', () => {
    connect();
    // A new wallet has no record to follow, and another tab may have used it meanwhile.
    if (!document.hidden && !query) catchUp();
  });

  return (urls) => {
    const wanted = String(new URLSearchParams(urls.slice(0, MAX_URLS).map((url) => ['url', url])));
    if (wanted === query) return;
    query = wanted;
    connect();
  };
}
