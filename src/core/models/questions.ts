/** What engineers come to the catalog to ask. Its list is grouped by these. */
export const HOW_MANY_BLOCKED = 'How many calls are blocked?';
export const HOW_LARGE_A_CELL = 'How large must a cell be?';
export const HOW_LONG_THE_WAIT = 'How long do calls and packets wait?';
export const HOW_MUCH_CARRIED = 'How much can shared channels carry?';
export const WHEN_ACCESS_FAILS = 'When does random access break down?';
export const WHETHER_PRODUCT_FORM = 'Does the product form hold?';
export const WHERE_TIME_IS_SPENT = 'Where does a system spend its time?';
