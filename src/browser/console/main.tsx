import { render } from 'preact';
import { App } from './app';
import { ignoreSecondClicks } from './double-clicks';

ignoreSecondClicks();
render(<App />, document.body.appendChild(document.createElement('div')));
