/* Stands for what a game computes between its draws. */
#ifndef BENCH_GAME_WORK_H
#define BENCH_GAME_WORK_H

/* From now on, this many calls of game_work() together take the time, or none if it is 0. */
void game_work_spread(double milliseconds, unsigned calls);

/* Call it before each draw. */
void game_work(void);

#endif
