/* Small pages that behave as apps of 2016 do. */

const APP = { name: 'Comments', id: 'comments', vendor: 'tests', version: '1', permissions: ['LOW_LEVEL_API'] };

/**
 * Comments, written against the globals of October 2016. It takes its name from `location.host`, and offers to
 * switch comments on only to whoever lists that name as theirs.
 */
export const COMMENTS = `<!doctype html>
<title>Blog</title>
<h1>A post</h1>
<p role="status"></p>
<button id="enable" hidden>Enable comments</button>
<form hidden><input aria-label="Comment"> <button>Post</button></form>
<ul></ul>
<script>
  const $ = (selector) => document.querySelector(selector);
  const body = (response) => response.__parsedResponseBody__;
  const handle = (response) => body(response).handleId;
  const name = location.host.replace(/\\.safenet$/, '').split('.').pop();
  let token = safeAuth.getAuthToken('comments');
  let list;

  async function show() {
    const id = handle(await safeDataId.getAppendableDataHandle(token, name));
    const found = await safeAppendableData.getHandle(token, id).then(body, () => undefined);
    const isOwner = body(await safeDNS.getDns(token)).includes(name);
    list = found?.handleId;
    $('#enable').hidden = !isOwner || !!found;
    $('form').hidden = !found;
    $('ul').replaceChildren();
    for (let index = 0; index < found?.dataLength; index++) {
      const item = handle(await safeAppendableData.getDataIdAt(token, list, index));
      const text = await safeImmutableData.read(token, handle(await safeImmutableData.getReaderHandle(token, item)));
      $('ul').append(Object.assign(document.createElement('li'), { textContent: text }));
    }
    $('[role=status]').textContent = isOwner ? 'You own ' + name : 'You visit ' + name;
  }

  $('#enable').onclick = async () => {
    await safeAppendableData.put(token, handle(await safeAppendableData.create(token, name)));
    await show();
  };

  $('form').onsubmit = async (event) => {
    event.preventDefault();
    const writer = handle(await safeImmutableData.getWriterHandle(token));
    await safeImmutableData.write(token, writer, new Buffer($('input').value));
    const plain = handle(await safeCipherOpts.getHandle(token, 'PLAIN'));
    await safeAppendableData.append(token, list, handle(await safeImmutableData.closeWriter(token, writer, plain)));
    await show();
  };

  (async () => {
    if (!token) safeAuth.setAuthToken('comments', (token = body(await safeAuth.authorise(${JSON.stringify(APP)})).token));
    await show();
  })();
</script>`;

/** Brings its own client, which calls the launcher's usual address. */
export const OWN_CLIENT = `<!doctype html><script>
  const request = new XMLHttpRequest();
  request.open('POST', 'http://localhost:8100/auth');
  request.setRequestHeader('Content-Type', 'application/json');
  request.onload = async () => {
    const headers = { Authorization: 'Bearer ' + JSON.parse(request.responseText).token };
    const names = await (await fetch('http://api.safenet/dns', { headers })).text();
    document.body.innerHTML = '<output>' + names + '</output>';
  };
  request.send(JSON.stringify({ app: ${JSON.stringify(APP)}, permissions: [] }));
</script>`;
