// dynalite's own command cannot pick a free port.
const server = require('dynalite')({ createTableMs: 0 });

server.listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));
