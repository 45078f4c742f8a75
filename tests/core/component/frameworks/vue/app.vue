<script setup>
defineProps([
  "view", "label", "count", "open", "rows", "user", "tags", "hear", "title", "word", "items",
]);
</script>

<template>
  <user-card
    v-if="view === 'card'"
    :label="label"
    :count="count"
    :open="open"
    :max-rows="rows"
    :userData="user"
    :tags="tags"
    @lowerevent="hear"
    @kebab-event="hear"
    @camelEvent="hear"
    @CAPSevent="hear"
    @PascalEvent="hear"
  />
  <user-card v-else-if="view === 'literal'" count="3" open />
  <inch-scope v-else-if="view === 'meter'">
    <level-meter :value="count" :max="rows" :note="label" />
  </inch-scope>
  <shadow-panel v-else-if="view === 'shadow'">
    <b v-if="title" slot="title">{{ title }}</b>
    <p>{{ word }}</p>
    <i v-for="item in items" :key="item">{{ item }}</i>
  </shadow-panel>
  <light-panel v-else-if="view === 'light'">
    <b v-if="title" slot="title">{{ title }}</b>
    <p>{{ word }}</p>
    <i v-for="item in items" :key="item">{{ item }}</i>
  </light-panel>
  <light-panel v-else-if="view === 'wrapped'">
    <div slot="title"><b v-if="title">{{ title }}</b></div>
    <div>{{ word }}<i v-for="item in items" :key="item">{{ item }}</i></div>
  </light-panel>
  <light-panel v-else>{{ word }}</light-panel>
</template>
