/** The longest pause between the two clicks of a double click, by default, on most systems. */
const DOUBLE_CLICK_MS = 500;

/** The control that was activated less than a double click ago, if any. */
let recentControl: Element | undefined;
let recentTimer: number | undefined;

/** A touch screen may count every tap as the first, so an invisible element lies under the pointer to take the next. */
function coverPoint({ clientX, clientY }: MouseEvent): void {
  // A dialog lies above the rest of the page, so each needs a cover of its own.
  for (const parent of document.querySelectorAll('body, dialog')) {
    const cover = Object.assign(document.createElement('div'), { className: 'click-cover' });
    Object.assign(cover.style, { left: `${clientX}px`, top: `${clientY}px` });
    parent.append(cover);
    setTimeout(() => cover.remove(), DOUBLE_CLICK_MS);
  }
}

function isRepeat({ target, detail }: MouseEvent, control: Element | null): boolean {
  if (target instanceof Element && target.matches('.click-cover')) return true;
  // `detail` counts the clicks in a row, and is 0 for a key press.
  if (detail === 0) return control === recentControl;
  return detail > 1 && Boolean(control ?? recentControl);
}

function filterClick(event: MouseEvent): void {
  const control = event.target instanceof Element ? event.target.closest('button, a, .clickable') : null;
  if (isRepeat(event, control)) {
    event.preventDefault();
    event.stopPropagation();
  } else if (control && event.type === 'click') {
    recentControl = control;
    clearTimeout(recentTimer);
    recentTimer = setTimeout(() => (recentControl = undefined), DOUBLE_CLICK_MS);
    // The timeout lets the click open its dialog first.
    if (event.detail === 1) setTimeout(() => coverPoint(event));
  }
}

/**
 * Makes a double click on a control, or a double press of Enter, act once. Its second half would otherwise repeat the
 * action, or hit whatever the first half has moved under the pointer.
 */
export function ignoreSecondClicks(): void {
  addEventListener('click', filterClick, { capture: true });
  // The browser moves the focus and selects text on `mousedown`, before the click.
  addEventListener('mousedown', filterClick, { capture: true });
  // A form that has been changed may be sent again at once.
  addEventListener('input', () => (recentControl = undefined));
}
