# yaml-language-server: $schema=../../seed.schema.json
currentAccount: alice
accounts:
  alice:
    apps:
      - id: example.board
        name: Board
        structured:
          card/plan: { json: { title: Plan the release, column: done } }
          card/logo:
            json: { title: Draw a logo, column: doing, attachment: { id: brief, fileName: brief.txt } }
          attachment/brief: Something green, and readable at 16 pixels.
        appendable:
          cards:
            items: [json: plan, json: logo, json: manual]
          people:
            items: [json: alice, { by: bob, json: bob }]
          comments/plan:
            items: [{ by: bob, json: Friday suits me. }]
          comments/logo:
            items: [{ by: bob, json: Could it be round? }, json: I will try both.]
  bob:
    apps:
      - id: example.board
        name: Board
        structured:
          card/manual: { json: { title: Write the manual, column: todo } }
        appendable:
          comments/manual: {}
