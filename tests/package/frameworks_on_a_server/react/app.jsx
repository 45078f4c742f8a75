import { useEffect, useRef, useState } from "react";

const user = { name: "Ada" };
const tags = ["a", "b"];

export function App() {
  const [picked, setPicked] = useState("none");
  const card = useRef(null);
  // React gives a custom element neither its properties nor its listeners when it hydrates.
  useEffect(() => {
    const element = Object.assign(card.current, { userData: user, tags });
    const listener = (event) => setPicked(event.detail);
    element.addEventListener("userPicked", listener);
    return () => element.removeEventListener("userPicked", listener);
  }, []);
  return (
    <user-card ref={card} heading={picked} open maxRows={3}>
      <user-badge suppressHydrationWarning>{picked}</user-badge>
    </user-card>
  );
}
