/** The longest pause between the two clicks of a double click, by default, on most systems. */
const DOUBLE_CLICK_MS = 500;

const cover = Object.assign(document.createElement('div'), { className: 'click-cover' });
let coverTimer: number | undefined;

/** A touch screen may count every tap as the first, so an invisible element lies under the pointer to take the next. */
function coverPoint({ clientX, clientY }: MouseEvent): void {
  Object.assign(cover.style, { left: `${clientX}px`, top: `${clientY}px` });
  document.body.append(cover);
  clearTimeout(coverTimer);
  coverTimer = setTimeout(() => cover.remove(), DOUBLE_CLICK_MS);
}

function filterClick(event: MouseEvent): void {
  const isOnControl = event.target instanceof Element && event.target.closest('button, a, .opens') !== null;
  // `detail` counts the clicks in a row. It is 0 for a key press.
  const isRepeat = event.detail > 1 && (isOnControl || cover.isConnected);
  if (isRepeat || event.target === cover) {
    event.preventDefault();
    event.stopPropagation();
  } else if (isOnControl && event.type === 'click' && event.detail === 1) coverPoint(event);
}

/**
 * Makes a double click on a control act as one click. Its second half would otherwise repeat the action, or hit whatever
 * the first half has moved under the pointer.
 */
export function ignoreSecondClicks(): void {
  addEventListener('click', filterClick, { capture: true });
  // It is the press that moves the focus and selects text.
  addEventListener('mousedown', filterClick, { capture: true });
}
