/* A commit is only held against an ancestor. One on another branch may have gains that it never had. */
#include "nightly/bisection.h"

#include "nightly/wording.h"
#include "system/message.h"

#include <string.h>

/* Findings whose first bad commit may still be the same. They part when a commit is bad for only some. */
typedef struct {
    Suspicions findings;
    const Build *baseline;
    Strings good;
    Strings skipped;
    Strings likely; /* to be tried first */
    const char *bad;
    bool is_bad_confirmed;
    bool is_baseline_inexact;  /* the good night ran it with uncommitted changes */
    const Build *other_branch; /* the baseline before the hunt went back to a fork; may be NULL */
    const char *merge_verdict; /* what is said if the merged branch that ends in `bad` is not to blame */
} Hunt;

typedef struct {
    Bench bench;
    Arena *arena;
    LIST(Hunt) hunts;
    Strings misses;
    Strings culprits;
} Bisection;

static const char *findings_text(Arena *arena, const Suspicions *findings) {
    Strings parts = {0};
    for (Regression regression = 0; regression < REGRESSION_COUNT; regression++) {
        Strings names = {0};
        FOR_EACH (finding, *findings)
            if (finding->regression == regression)
                strings_add(arena, &names, row_name(arena, finding->row));
        if (names.count > 0)
            strings_add(arena, &parts, regression_sentence(arena, regression, names));
    }
    return strings_join(arena, &parts, " ");
}

static void give_up(Bisection *bisection, const Suspicions *findings, const char *reason) {
    strings_add_format(bisection->arena, &bisection->misses, "%s No commit is named, since %s.",
                       findings_text(bisection->arena, findings), reason);
}

static void announce(Bisection *bisection, const Hunt *hunt, const char *verdict) {
    strings_add_format(bisection->arena, &bisection->culprits, "%s%s",
                       findings_text(bisection->arena, &hunt->findings), verdict);
}

/* For a hunt that finds no bad commit of its own. */
static void end_hunt(Bisection *bisection, const Hunt *hunt, const char *reason) {
    if (hunt->merge_verdict)
        announce(bisection, hunt, hunt->merge_verdict);
    else
        give_up(bisection, &hunt->findings, reason);
}

static Question *question_about(Arena *arena, Questions *questions, const Measurement *row) {
    FOR_EACH (question, *questions)
        if (question->key == row_key(row))
            return question;
    Question *question = PUSH(arena, *questions);
    question->key = row_key(row);
    return question;
}

static bool repeats(const Measurement *now, const Measurement *night) {
    FOR_EACH (result, now->results) {
        const SeedResult *old = result_of_seed(night, result->seed);
        if (!old || old->cost != result->cost || old->path != result->path)
            return false;
    }
    return true;
}

/* A commit that gives the good night's results may hold what that night ran uncommitted. */
static Answer answer_for(const Check *check, const Suspicion *finding) {
    const Regression regression = finding->regression;
    if (runs_made(check->now) == 0)
        return ANSWER_OPEN;
    if (regression == REGRESSION_FAILED && check->answers[regression] == ANSWER_OPEN)
        return ANSWER_CLEAR;
    if (check->now->results.count == 0 && regression != REGRESSION_FAILED)
        return ANSWER_OPEN;
    if (regression == REGRESSION_CHANGED && finding->good_row && repeats(check->now, finding->good_row))
        return ANSWER_CLEAR;
    return check->answers[regression];
}

/* An answer for each finding. They stay open for a commit that does not build. */
static bool try_commit(Bisection *bisection, const Hunt *hunt, const char *commit, Answer *answers,
                       qap_error *error) {
    Arena *arena = bisection->arena;
    const Build *build = build_of_commit(bisection->bench.workshop, commit);
    if (!build->is_usable) {
        message_warn("%s", build->problem.message);
        return true;
    }
    Questions questions = {0};
    FOR_EACH (finding, hunt->findings) {
        Question *question = question_about(arena, &questions, finding->row);
        question->about_quality |= finding->regression == REGRESSION_WORSE;
        question->about_speed |= finding->regression == REGRESSION_SLOWER;
    }
    Checks checks = {0};
    if (!compare_in_turn(bisection->bench, hunt->baseline, build, &questions, &checks, error))
        return false;
    for (int i = 0; i < hunt->findings.count; i++) {
        const Suspicion *finding = &hunt->findings.items[i];
        const Question *question = question_about(arena, &questions, finding->row);
        answers[i] = answer_for(&checks.items[question - questions.items], finding);
    }
    return true;
}

static Strings with_one_more(Arena *arena, const Strings *commits, const char *commit) {
    Strings longer = {0};
    FOR_EACH (earlier, *commits)
        strings_add(arena, &longer, *earlier);
    strings_add(arena, &longer, commit);
    return longer;
}

static void print_step(Arena *arena, const Hunt *part, int of, const char *commit, Answer answer) {
    static const char *const words[] = {[ANSWER_OPEN] = "cannot be judged, and is passed over",
                                        [ANSWER_CLEAR] = "is good",
                                        [ANSWER_FOUND] = "is bad"};
    const char *share = "";
    if (part->findings.count < of)
        share = string_format(arena, " for %d of %d findings", part->findings.count, of);
    printf("%s %s%s.\n", commit_abbreviated(arena, commit), words[answer], share);
    fflush(stdout);
}

static const char *why_not_reproduced(Arena *arena, const Hunt *part) {
    const char *bad = commit_abbreviated(arena, part->bad);
    if (part->other_branch)
        return string_format(arena,
                             "%s is no worse than %s, where it forked: it lacks what %s has gained since",
                             bad, part->baseline->name, part->other_branch->name);
    if (commit_is_dirty(part->findings.items->latest))
        return string_format(arena, "%s is good: the cause lies in changes that were not committed", bad);
    return string_format(arena,
                         "%s is no worse than %s when they run in turn: the cause is the machine, chance or "
                         "something outside the repository",
                         bad, part->baseline->name);
}

/* Goes on with the findings that gave this answer. */
static void continue_with(Bisection *bisection, const Hunt *hunt, const char *commit, const Answer *answers,
                          Answer answer) {
    Arena *arena = bisection->arena;
    Hunt part = *hunt;
    part.findings = (Suspicions){0};
    for (int i = 0; i < hunt->findings.count; i++)
        if (answers[i] == answer)
            *PUSH(arena, part.findings) = hunt->findings.items[i];
    if (part.findings.count == 0)
        return;
    print_step(arena, &part, hunt->findings.count, commit, answer);
    const bool is_the_end = strcmp(commit, hunt->bad) == 0;
    if (answer == ANSWER_CLEAR && is_the_end) {
        end_hunt(bisection, &part, why_not_reproduced(arena, &part));
        return;
    }
    if (answer == ANSWER_FOUND || is_the_end)
        part.is_bad_confirmed = true;
    if (answer == ANSWER_FOUND)
        part.bad = commit;
    else if (answer == ANSWER_CLEAR)
        part.good = with_one_more(arena, &hunt->good, commit);
    else
        part.skipped = with_one_more(arena, &hunt->skipped, commit);
    *PUSH(arena, bisection->hunts) = part;
}

static const char *verdict_on(const Bisection *bisection, const Hunt *hunt, const Strings *suspects) {
    Arena *arena = bisection->arena;
    Strings others = {0};
    FOR_EACH (suspect, *suspects)
        if (strcmp(*suspect, hunt->bad) != 0)
            strings_add(arena, &others, commit_abbreviated(arena, *suspect));
    Strings lines = {0};
    if (hunt->is_baseline_inexact)
        strings_add_format(arena, &lines, "\nThe good night had uncommitted changes, so %s stood in for it.",
                           hunt->baseline->name);
    if (others.count > 0)
        strings_add_format(arena, &lines,
                           "\nThe cause may also lie in what could not be judged before it: %s.",
                           strings_join(arena, &others, ", "));
    strings_add_format(arena, &lines, "\nThe first bad commit is %s.",
                       repository_describe(bisection->bench.workshop->repository, hunt->bad));
    return strings_join(arena, &lines, "");
}

/* Starts again, to hold the branch that ends in `tip` against the commit where it forked. */
static void hunt_from_fork(Bisection *bisection, const Hunt *hunt, const char *fork, const char *tip,
                           const char *merge_verdict) {
    Arena *arena = bisection->arena;
    Hunt branch = {.findings = hunt->findings,
                   .baseline = build_of_commit(bisection->bench.workshop, fork),
                   .likely = hunt->likely,
                   .bad = tip,
                   .other_branch = hunt->baseline,
                   .merge_verdict = merge_verdict};
    if (!branch.baseline->is_usable) {
        message_warn("%s", branch.baseline->problem.message);
        end_hunt(bisection, &branch,
                 string_format(arena, "%s, where the branch forked, cannot be run", branch.baseline->name));
        return;
    }
    printf("The branch that ends in %s is compared with %s, where it forked.\n",
           commit_abbreviated(arena, tip), branch.baseline->name);
    strings_add(arena, &branch.good, fork);
    *PUSH(arena, bisection->hunts) = branch;
}

static bool are_on_two_branches(const char *fork, const char *a, const char *b) {
    return fork && strcmp(fork, a) != 0 && strcmp(fork, b) != 0;
}

/* No suspect is left to try. If the bad one is a merge, the cause may lie in the branch that it brought. */
static void conclude(Bisection *bisection, const Hunt *hunt, const Strings *suspects) {
    Arena *arena = bisection->arena;
    const Repository *repository = bisection->bench.workshop->repository;
    if (strings_find(&hunt->skipped, hunt->bad) >= 0) {
        const bool is_dirty = commit_is_dirty(hunt->findings.items->latest);
        end_hunt(bisection, hunt,
                 string_format(arena, "%s cannot be judged, and none before it was found bad%s",
                               commit_abbreviated(arena, hunt->bad),
                               is_dirty ? "; the cause may lie in changes that were not committed" : ""));
        return;
    }
    const char *verdict = verdict_on(bisection, hunt, suspects);
    const Strings parents = repository_parents(repository, hunt->bad);
    FOR_EACH (parent, parents) {
        qap_error ignored;
        const char *fork = repository_fork_point(repository, hunt->baseline->commit, *parent, &ignored);
        if (are_on_two_branches(fork, hunt->baseline->commit, *parent)) {
            hunt_from_fork(bisection, hunt, fork, *parent, verdict);
            return;
        }
    }
    announce(bisection, hunt, verdict);
}

static bool is_untried(const Hunt *hunt, const char *commit) {
    if (strcmp(commit, hunt->bad) == 0)
        return !hunt->is_bad_confirmed;
    return strings_find(&hunt->skipped, commit) < 0;
}

/* False when none is left. */
static bool choose_commit(const Hunt *hunt, const Strings *suspects, const char **chosen) {
    FOR_EACH (commit, hunt->likely) {
        *chosen = *commit;
        if (strings_find(suspects, *commit) >= 0 && is_untried(hunt, *commit))
            return true;
    }
    *chosen = hunt->bad;
    if (!hunt->is_bad_confirmed)
        return true;
    FOR_EACH (suspect, *suspects) {
        *chosen = *suspect;
        if (is_untried(hunt, *suspect))
            return true;
    }
    return false;
}

static bool take_step(Bisection *bisection, Hunt hunt, qap_error *error) {
    const Repository *repository = bisection->bench.workshop->repository;
    const char *fork = repository_fork_point(repository, hunt.baseline->commit, hunt.bad, error);
    if (!fork)
        return false;
    if (are_on_two_branches(fork, hunt.baseline->commit, hunt.bad)) {
        hunt_from_fork(bisection, &hunt, fork, hunt.bad, NULL);
        return true;
    }
    Strings suspects;
    if (!repository_suspects(repository, hunt.bad, &hunt.good, &suspects, error))
        return false;
    if (suspects.count == 0) {
        const bool is_dirty = commit_is_dirty(hunt.findings.items->latest);
        give_up(bisection, &hunt.findings,
                is_dirty ? "the cause lies in changes that were not committed"
                         : "no commit leads from the good night to the bad one");
        return true;
    }
    const char *commit = hunt.bad;
    if (!choose_commit(&hunt, &suspects, &commit)) {
        conclude(bisection, &hunt, &suspects);
        return true;
    }
    Answer *answers = NEW(bisection->arena, Answer, hunt.findings.count);
    if (!try_commit(bisection, &hunt, commit, answers, error))
        return false;
    for (Answer answer = ANSWER_OPEN; answer <= ANSWER_FOUND; answer++)
        continue_with(bisection, &hunt, commit, answers, answer);
    return true;
}

static const char *obstacle_to(const Build *today, const Suspicion *finding) {
    const Plan *plan = NULL;
    int cell = 0;
    if (!finding->good)
        return "the row never had a good night";
    if (!build_find_row(today, row_key(finding->row), &plan, &cell))
        return "the spec no longer has the row";
    return NULL;
}

static Hunt *hunt_between(Bisection *bisection, const Build *baseline, const char *bad) {
    FOR_EACH (hunt, bisection->hunts)
        if (hunt->baseline == baseline && strcmp(hunt->bad, bad) == 0)
            return hunt;
    Hunt *hunt = PUSH(bisection->arena, bisection->hunts);
    *hunt = (Hunt){.baseline = baseline, .bad = bad};
    strings_add(bisection->arena, &hunt->good, baseline->commit);
    return hunt;
}

static bool add_to_a_hunt(Bisection *bisection, Suspicion *finding, qap_error *error) {
    Arena *arena = bisection->arena;
    Workshop *workshop = bisection->bench.workshop;
    const char *obstacle = obstacle_to(build_of_today(workshop), finding);
    if (obstacle) {
        give_up(bisection, &(Suspicions){finding, 1, 1}, obstacle);
        return true;
    }
    const char *good = repository_resolve(workshop->repository, finding->good, error);
    const char *bad = good ? repository_resolve(workshop->repository, finding->latest, error) : NULL;
    if (!bad)
        return false;
    qap_error ignored;
    const Build *baseline = build_of_first(workshop, &finding->baseline, &ignored);
    const bool is_inexact = !baseline && commit_is_dirty(finding->good);
    if (!baseline)
        baseline = build_of_commit(workshop, good);
    if (!baseline->is_usable)
        return failure(error, "the last good %s", baseline->problem.message);
    Hunt *hunt = hunt_between(bisection, baseline, bad);
    hunt->is_baseline_inexact |= is_inexact;
    *PUSH(arena, hunt->findings) = *finding;
    const char *first_bad = repository_resolve(workshop->repository, finding->first_bad, &ignored);
    if (first_bad)
        strings_add(arena, &hunt->likely, first_bad);
    strings_add(arena, &hunt->likely, good);
    return true;
}

bool bisect(Bench bench, const Suspicions *suspicions, int *status, qap_error *error) {
    Bisection bisection = {.bench = bench, .arena = bench.workshop->arena};
    const Build *today = build_of_today(bench.workshop);
    if (!today->is_usable)
        return failure(error, "%s", today->problem.message);
    FOR_EACH (finding, *suspicions)
        if (!add_to_a_hunt(&bisection, finding, error))
            return false;
    for (int next = 0; next < bisection.hunts.count; next++)
        if (!take_step(&bisection, bisection.hunts.items[next], error))
            return false;
    FOR_EACH (miss, bisection.misses)
        printf("\n%s\n", *miss);
    FOR_EACH (culprit, bisection.culprits)
        printf("\n%s\n", *culprit);
    *status = bisection.misses.count > 0 ? QAP_FAILED : 0;
    return true;
}
