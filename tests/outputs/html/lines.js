// For each element that matches: its lines, as the browser laid them out. Lengths are in ems.
(selector) =>
  [...document.querySelectorAll(selector)].map((element) => {
    // The fitted layout scales the type of this span.
    const block = element.querySelector(":scope > :is(.kp-lines, .kp-flow)") ?? element;
    const range = new Range();
    const style = getComputedStyle(block);
    const size = parseFloat(style.fontSize);
    const canvas = document.createElement("canvas").getContext("2d");
    canvas.font = `${style.fontStyle} ${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
    const padding = parseFloat(style.paddingLeft);
    const left = block.getBoundingClientRect().left + padding + parseFloat(style.borderLeftWidth);
    const fittedTo = style.getPropertyValue("--kp-measure").trim();
    const lines = [];
    const computed = [""];
    let line, previous, before, space;
    const all = document.createTreeWalker(block, NodeFilter.SHOW_TEXT | NodeFilter.SHOW_ELEMENT);
    while (all.nextNode()) {
      const node = all.currentNode;
      if (node.classList?.contains(`kp-at${fittedTo}`)) computed.push("");
      if (node.nodeType !== Node.TEXT_NODE || node.parentElement.closest("math")) continue;
      const inCode = node.parentElement.closest("code, .literal");
      for (const { 0: piece, index } of node.data.matchAll(/\u00ad|\s+|[\p{L}\p{N}]+|\S/gu)) {
        range.setStart(node, index);
        range.setEnd(node, index + piece.length);
        const box = [...range.getClientRects()].at(-1);
        if (piece === "\u00ad") before = piece;
        else if (/\s/.test(piece)) {
          before = piece.includes("\u00a0") ? "~" : " ";
          if (box && !inCode) space = box.width / size;
        } else if (box) {
          if (!line || box.top > previous.top + size * 0.8) {
            if (line) line.hyphen = before === "\u00ad";
            line = { text: "", space: 0, widest: 0, hyphen: false, left: (box.left - left) / size };
            lines.push(line);
          } else {
            if (before !== "\u00ad") line.text += before;
            line.space = space || line.space;
            line.widest = Math.max(line.widest, space || 0);
          }
          line.text += piece;
          line.right = (box.right - left) / size;
          computed[computed.length - 1] += piece;
          [previous, before, space] = [box, "", 0];
        }
      }
    }
    return {
      lines,
      computed,
      measure: (block.clientWidth - padding - parseFloat(style.paddingRight)) / size,
      normalSpace: canvas.measureText(" ").width / size,
      size,
      edge: block.getBoundingClientRect().right,
      justified: style.textAlign === "justify",
      fitted: fittedTo !== "",
      live: block.classList.contains("kp-set"),
    };
  })
