<script setup>
import { ref } from "vue";

const user = { name: "Ada" };
const tags = ["a", "b"];
const picked = ref("none");
</script>

<template>
  <user-card :heading="picked" open :max-rows="3" :userData.prop="user" :tags.prop="tags" @userPicked="picked = $event.detail">
    <user-badge>{{ picked }}</user-badge>
  </user-card>
</template>
