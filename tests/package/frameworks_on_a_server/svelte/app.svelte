<script>
const user = { name: "Ada" };
const tags = ["a", "b"];
let picked = $state("none");
</script>

<user-card heading={picked} open max-rows={3} userData={user} {tags} onuserPicked={(event) => picked = event.detail}>
  <user-badge>{picked}</user-badge>
</user-card>
