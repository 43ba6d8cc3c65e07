/** An indicator's value has the key `indicator-property`, or `value` in the class's first version. */
const [LEVEL, ON_OFF, BLINK_PERIOD] = [1, 2, 3];

const propertyOf = (key: string): number => Number(key.split('-')[1]);

export const lightsIndicator = (key: string): boolean => key === 'value' || [LEVEL, ON_OFF].includes(propertyOf(key));
export const blinksIndicator = (key: string): boolean => propertyOf(key) === BLINK_PERIOD;
