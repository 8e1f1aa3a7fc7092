<script module lang="ts">
  /** Help reopens where it was left. */
  let lastFile: string | undefined;
</script>

<script lang="ts">
  import { tick } from 'svelte';
  import { parts } from 'virtual:manual';
  import ManualText from './ManualText.svelte';

  const pages = parts.flatMap((part) => part.pages);
  const texts = new Map(pages.map(({ file, html }) => [file, html.replace(/<[^>]*>/g, '').toLowerCase()]));

  let page = $state.raw(pages.find(({ file }) => file === lastFile) ?? pages[0]);
  let search = $state('');
  let article = $state<HTMLElement>();

  const words = $derived(search.toLowerCase().split(/\s+/).filter(Boolean));
  const found = $derived(
    parts
      .map((part) => ({
        ...part,
        pages: part.pages.filter(({ file }) => words.every((word) => texts.get(file)?.includes(word))),
      }))
      .filter((part) => part.pages.length),
  );

  /** Goes to the heading that the address names, or else to the first place that has a word of the search. */
  async function open(address: string): Promise<void> {
    const [file, anchor] = address.split('#');
    page = pages.find((each) => each.file === file) ?? page;
    lastFile = page.file;
    await tick();
    const target = [...(article?.querySelectorAll<HTMLElement>('[data-anchor], p, li, tr') ?? [])].find((block) =>
      anchor ? block.dataset.anchor === anchor : words.some((word) => block.textContent.toLowerCase().includes(word)),
    );
    if (target) target.scrollIntoView({ block: anchor ? 'start' : 'center' });
    else article?.scrollTo(0, 0);
  }

  function followLink(event: MouseEvent): void {
    const address = (event.target as Element).closest('a')?.getAttribute('href');
    if (!address) return;
    event.preventDefault();
    article?.focus();
    void open(address);
  }
</script>

<div class="manual">
  <nav aria-label="Pages of the manual">
    <input
      class="input"
      type="search"
      aria-label="Search the manual"
      placeholder="Search"
      bind:value={search}
      onkeydown={({ key }) => key === 'Enter' && found.length && open(found[0].pages[0].file)}
      {@attach (field) => field.focus()}
    />
    <div class="pages">
      {#each found as part (part.title)}
        <h3>{part.title}</h3>
        {#each part.pages as { file, title } (file)}
          <button type="button" aria-current={file === page.file ? 'page' : undefined} onclick={() => open(file)}>
            {title}
          </button>
        {/each}
      {:else}
        <p class="muted">No page has “{search}”.</p>
      {/each}
    </div>
  </nav>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_click_events_have_key_events, a11y_no_noninteractive_element_interactions -->
  <article aria-label={page.title} tabindex="0" bind:this={article} onclick={followLink}>
    <ManualText html={page.html} />
  </article>
</div>

<style>
  .manual {
    display: grid;
    grid-template: minmax(0, 1fr) / 220px minmax(0, 1fr);
    gap: 16px;
    height: 100%;
  }
  nav {
    display: grid;
    grid-template-rows: auto minmax(0, 1fr);
    gap: 4px;
  }
  .pages,
  article {
    overflow: auto;
  }
  article {
    padding: 0 20px 20px 24px;
    border-left: 1px solid var(--line);
  }
  h3,
  p {
    padding: 12px 8px 3px;
    color: var(--muted);
    font-size: 12px;
  }
  button {
    display: block;
    width: 100%;
    padding: 4px 8px;
    border-radius: 6px;
    text-align: left;
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-current] {
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
