/** `X-Accel-Buffering` stops nginx from holding events back until its buffer fills. */
export const EVENT_STREAM_HEADERS = { 'Content-Type': 'text/event-stream', 'X-Accel-Buffering': 'no' } as const;
