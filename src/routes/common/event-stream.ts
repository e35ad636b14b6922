/** nginx holds a reply back until its buffer fills, unless the reply tells it not to. */
export const EVENT_STREAM_HEADERS = { 'Content-Type': 'text/event-stream', 'X-Accel-Buffering': 'no' } as const;
