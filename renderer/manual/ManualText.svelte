<script lang="ts">
  const { html }: { html: string } = $props();
</script>

<!-- eslint-disable-next-line svelte/no-at-html-tags -- Our own pages, turned into HTML by the build. -->
<div>{@html html}</div>

<style>
  div {
    font-size: 14px;
    line-height: 1.55;
    overflow-wrap: break-word;
    user-select: text;
  }
  div :global {
    h1 {
      font-size: 22px;
    }
    h2 {
      margin-top: 26px;
      padding: 0;
      font-size: 17px;
    }
    h3 {
      margin-top: 18px;
      font-size: 14px;
    }
    p,
    ul,
    ol,
    pre,
    table {
      margin: 10px 0;
    }
    ul,
    ol {
      padding-left: 22px;
      list-style: revert;
    }
    a {
      color: var(--accent);
    }
    img {
      max-width: 100%;
      border: 1px solid var(--line);
      border-radius: 6px;
    }
    table {
      border-collapse: collapse;
      font-size: 13px;
    }
    th,
    td {
      padding: 5px 14px 5px 0;
      border-bottom: 1px solid var(--line);
      text-align: left;
      vertical-align: top;
    }
    code {
      font-size: 12px;
    }
    pre {
      padding: 10px 12px;
      border-radius: 6px;
      background: var(--ground);
      white-space: pre-wrap;
    }
  }
</style>
