/** Discord's numbers, and Slack's IDs, which may have `|name` after them. It is no file reference. */
export const CHAT_MENTION = /^<@(?:[!&]?\d+|[UWB](?=[A-Z]*\d)[A-Z\d]+(?:\|[^>\n]*)?)>/;
