/** The stickers of each collection. A key is also the collection's path and its messages' key. */
export const COLLECTIONS: Record<string, string> = {
  "deep-sea": "🐙 🐠 🐳 🦀 🐬 🐡 🦈 🦑 🦐 🦞 🐚 🪸 🐋 🐟 🦭 🐢 🌊 ⚓ 🤿 🧜",
  "breakfast": "🥐 🥞 ☕ 🍳 🥓 🧇 🥯 🍞 🧈 🍯 🥑 🍓 🫐 🍊 🥛 🧃 🫖 🥣",
  "outer-space": "🚀 🪐 👽 🛸 🛰 🌍 🌙 ☄ 🌌 🔭 ⭐ 🌠 👾 🌞 🌕 🤖",
  "party": "🎉 🥳 🎂 🎈 🎁 🎊 🪩 🍾 🥂 🧁 🎆 🪅 💃 🕺 🎤 🎶",
};
