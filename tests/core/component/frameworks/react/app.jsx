export function App({ view, label, count, open, rows, user, tags, hear, title, word, items }) {
  const list = items?.map((item) => <i key={item}>{item}</i>);
  switch (view) {
    case "card":
      return (
        <user-card
          label={label}
          count={count}
          open={open}
          max-rows={rows}
          userData={user}
          tags={tags}
          onlowerevent={hear}
          onkebab-event={hear}
          oncamelEvent={hear}
          onCAPSevent={hear}
          onPascalEvent={hear}
        />
      );
    case "literal":
      return <user-card count="3" open />;
    case "meter":
      return (
        <inch-scope>
          <level-meter value={count} max={rows} note={label} />
        </inch-scope>
      );
    case "shadow":
      return (
        <shadow-panel>
          {title && <b slot="title">{title}</b>}
          <p>{word}</p>
          {list}
        </shadow-panel>
      );
    case "light":
      return (
        <light-panel>
          {title && <b slot="title">{title}</b>}
          <p>{word}</p>
          {list}
        </light-panel>
      );
    case "wrapped":
      return (
        <light-panel>
          <div slot="title">{title && <b>{title}</b>}</div>
          <div>{word}{list}</div>
        </light-panel>
      );
    case "text":
      return <light-panel>{word}</light-panel>;
  }
}
