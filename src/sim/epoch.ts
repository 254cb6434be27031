/** What `os.time()` reads at the first tick with seed 0: noon UTC on 1 June 2024. */
export const EPOCH = 1_717_243_200;
