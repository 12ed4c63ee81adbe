export const YES = /^(true|yes|on|1)$/i;
export const NO = /^(false|no|off|0)$/i;
