#pragma once

#include <cstddef>
#include <cstdint>

namespace sinr {

// Every constant that steers the solver. They change how soon it ends, and never what it proves.
// "Units" are those of a Budget, about a microsecond each.
struct Tuning {
  // --- Shares of a time limit ---
  double fractional_share = 0.8;  // whole frames start from the LP, so it gets most
  double fewest_hop_share = 0.2;  // of the fractional share; it is only for comparison
  double relaxed_share = 0.6;     // the bound from one channel, before frames of all channels
  double grace_seconds = 0.5;     // after a stop, for first fit to finish a frame

  // --- The LP ---
  std::size_t most_rows = 6000;               // beyond it GLPK is too slow to be of use
  std::size_t most_side_variables = 400'000;  // likewise, for flows on links
  double reduced_cost_tolerance = 1e-9;       // below the margin of an improving column
  double work_in_a_slice = 4e7;               // pivots times non-zeros: a few tenths of a second
  int fewest_pivots_in_a_slice = 100;         // each slice starts with a factorisation
  int rational_pivots_in_a_slice = 25;        // each of them is thousands of times dearer
  int pivots_a_row_before_doubt = 10;         // a solve from nothing takes about four
  int simplex_attempts = 5;                   // each twice as long, before the rational simplex
  std::size_t spare_columns = 50;             // beyond one idle column a row
  double spare_column_growth = 1.05;          // after a drop with no progress, so that it ends
  double largest_rough_value = 1e7;           // above it, doubles blur whole slots
  double hop_cost = 1e-4;                     // in slots: breaks ties, and is above GLPK's noise
  double first_turn_units = 20'000;           // small networks end within it
  double turn_growth = 1.3;                   // so that no side waits much longer than it has run
  double units_between_roundings = 1e6;       // of an unfinished LP, so that progress shows
  double shortening_share = 0.3;              // of the LP's work, for routes with fewer hops
  std::int64_t rounded_repeats = 5040;        // of a frame from an LP cut short: many divisors
  std::size_t most_end_certificates = 16;     // first bounds for traffic; each costs a Dijkstra

  // --- Pricing ---
  std::size_t fewest_wanted = 10;        // columns a round, plus one for every ...
  std::size_t rows_per_wanted = 4;       // ... so many rows: more only add pivots
  std::size_t rows_per_stored = 2;       // the same from a store, whose columns are the best of all
  std::size_t pooled_per_row = 30;       // weighing them costs less than one pivot a row
  std::size_t wanted_from_store = 2000;  // a pass is dear, and sees the heaviest of all
  std::size_t uses_of_a_row = 2;         // among a round's stored columns, which are much alike
  double nearly_heavy = 0.97;            // what an earlier certificate brings into the pool
  std::int64_t smoothing = 3;            // the running mean of the duals spans so many rounds
  std::size_t fewest_tabu_moves = 5;     // with fewer, the exact search is the cheaper
  std::size_t quick_tabu_moves = 15;     // enough while the duals are far from settled
  std::size_t thorough_tabu_moves = 100;        // when the quick search found too little
  std::size_t longest_tabu = 10;                // moves that an evicted link stays out
  double overshoot = 2.5;                       // lowering weights further spares near copies
  double units_per_search_step = 3;             // measured
  std::size_t steps_to_prove_anew = 2'000'000;  // an earlier certificate is a bonus only
  std::size_t packing_candidates = 600;         // one channel's matchings weighed in a round

  // --- Columns of several channels, from those of one ---
  std::size_t product_candidates = 3000;        // the known parts that a quick search combines
  std::size_t quick_product_steps = 2'000'000;  // a few milliseconds, less than an LP solve
  std::size_t steps_after_a_product = 20'000;   // for a heavier one with the same first part
  std::size_t uses_of_a_part = 2;               // in one round, so that its columns differ
  double units_per_product_step = 0.003;        // measured
  std::size_t most_listed_parts = 40'000;  // with more, the search of their products would not end
  double lightest_part = 0.8;              // of a channel's share of the threshold; likewise
  double listing_margin = 0.003;           // of that share, so that one listing is mostly enough
  double cheap_pass_seconds = 0.05;        // about what a search takes to list them

  // --- When `auto` turns to the store ---
  double passes_in_a_solve = 12;         // measured on indoor and random networks
  double lp_units_per_row_cubed = 0.03;  // GLPK's part of a solve from the store; measured
  double direct_trial_share = 0.05;      // of the store's forecast; easy networks end within it

  // --- Passes over a store ---
  std::size_t first_streamed_blocks = 8;  // by each thread, before a pass may end with its finds
  std::size_t indexes_per_block = 16;     // ruling out so many takes as long as streaming one
  std::size_t patches_per_sample = 16;    // a sample of them sets the threshold of a pass, at ...
  std::size_t wanted_per_sampled = 10;    // ... a weight that a few more than the wanted exceed
  std::size_t fewest_wanted_to_sample = 200;     // fewer raise the threshold soon by themselves
  std::size_t fewest_bytes_to_sample = 250'000;  // fewer have too few patches
  double hot_bytes_per_file_byte = 8;            // measured, like the four below
  double seconds_to_keep_a_byte = 50e-9;         // of the file
  double seconds_to_stream_a_byte = 25e-9;       // less, since it prunes
  double seconds_per_hot_byte = 0.2e-9;          // twice that of a pass that finds nothing
  double seconds_to_begin_a_pass = 20e-6;

  // --- Questions ---
  double intact_share = 0.25;             // of a time limit; its frames spare other solves
  double sink_search_share = 0.8;         // the rest is for the frames of the best choice
  std::size_t certificates_for_ties = 4;  // tried exactly, for a Dijkstra each, before a solve

  // --- Row generation ---
  std::size_t fewest_new_rows = 10;  // a round, plus one for every ...
  std::size_t rows_per_new_row = 7;  // ... so many: fewer mean more rounds, and more a larger LP

  // --- Local search on frames ---
  std::size_t open_slots = 1500;          // every move looks at every open slot
  int most_refined_slots = 1200;          // beyond it, patience pays better than repeats
  std::int64_t first_link_weight = 16;    // so that one eviction changes a weight little
  double first_descent_units = 200'000;   // all that most networks need
  double first_descent_patience = 8;      // moves for each link without progress
  double first_patience = 40;             // of later descents; it doubles when they are stuck
  double most_patience = 1e6;             // only to keep the count of moves in range
  double rounding_patience = 20;          // a rounded LP is near its target or hopeless
  std::size_t clique_moves_a_start = 40;  // restarts pay better than long walks
  std::size_t most_clique_starts = 40;    // the LP finds what they miss

  // --- Wide networks: when, and the exact search ---
  std::size_t fewest_wide_rows = 130;     // with fewer, the simplex and any order of search will do
  int fewest_wide_members = 7;            // of an average slot; indoor networks have about four
  std::size_t pairs_per_loaded_pair = 4;  // with fewer loaded, cliques bound a search well
  double units_before_going_wide = 2e5;   // those that a small core settles end within it
  double gap_for_the_simplex = 0.002;     // within it, the bound is probably the optimum
  double price_of_room = 0.3;  // of the allowance; from 0.2 to 0.5 it spares two steps in three

  // --- The proximal LP ---
  std::size_t most_proximal_rows = 2500;   // beyond it, a round takes a tenth of a second or more
  double proximal_penalty = 0.07;          // for a mean demand; less is slow, and more is unsteady
  std::size_t passes_in_an_update = 8;     // over the columns, between two moves of the multipliers
  std::size_t updates_in_a_round = 4;      // they then cost less than the annealing
  std::size_t settling_rounds = 8;         // rows then lack about a ten-thousandth
  std::size_t most_idle_rounds = 3;        // every pass pays for every column
  double rounds_in_a_mean = 5;             // of the duals that rank the links
  std::int64_t proximal_repeats = 55'440;  // a thousand columns round well; many divisors
  double warm_excess = 0.025;  // with no column heavier than that, the duals show the bottleneck
  double calm_excess = 0.004;  // and then its frames are within two thousandths
  std::size_t annealing_starts = 80;        // a round; many short walks beat a few long ones
  std::size_t annealing_moves = 50;         // from a column in use
  std::size_t fresh_annealing_starts = 20;  // from nothing, for columns unlike all those
  std::size_t fresh_annealing_moves = 100;  // they have further to go
  double highest_temperature = 0.08;        // the weight of a light link
  double draws_of_a_whole_weight = 150;     // so that the many light links get a part of the moves
  std::size_t fills_per_skip = 30;          // so that the same gap is not always filled alike

  // --- Regions ---
  std::size_t smallest_region = 120;       // its exact search takes no time
  std::size_t links_per_stripped = 12;     // in one step, after which the weights shift
  std::size_t rounds_after_stripping = 8;  // enough to rank the links again
  std::size_t sampled_matchings = 500;     // they only have to tell clusters from lone links
  double cheap_proof_units = 3e5;          // about what the LP of a region takes
  std::size_t fast_region_growth = 40;     // links, while proofs are cheap
  std::size_t slow_region_growth = 20;     // so that a proof takes about three times the last
  double least_region_gain = 0.001;  // of the bound; less is lost to rounding and rare columns
  double least_gain_of_a_dear_proof = 0.0025;  // or it only delays a better one
  std::size_t rounds_after_a_search = 5;       // before the duals count towards their mean
  double least_converging_units = 1.5e5;       // about twenty rounds
  double converging_share = 0.03;              // of the last proof, in addition
  double least_region_weight = 0.0025;         // lighter links add little, and multiply the steps
  std::int64_t threshold_parts = 1500;         // one is added, so that ties do not count as heavy
  double first_haste = 0.08;        // such a search takes a fifth of the steps of a proof, or less
  double least_haste = 0.03;        // it is halved down to this; then the proof is hardly dearer
  std::size_t hasty_searches = 5;   // before one proof; the duals never stop drifting
  double tolerated_loss = 0.001;    // to rare columns, before a search with less haste
  double region_overshoot = 1.2;    // what is cut is lost to the bound
  double least_region_cut = 0.001;  // a rare column is too heavy by a few times that
  double overrun_of_a_proof = 4;    // times its turn, while frames still gain from theirs
  double frames_after_a_proof = 0.15;  // of its work, since the next may never end
  unsigned hands_in_a_proof = 2;       // each finds some rare columns again
  double units_per_region_step = 15;   // measured

  // --- Large networks ---
  std::size_t runs_in_haste = 8;       // that first fit tries after its grace, if they have ...
  std::size_t members_in_haste = 200;  // ... fewer members: a few microseconds for each link
  std::size_t scouted_links = 450;     // round a clique; proofs never reach as many
  double scouted_excess = 0.004;       // their LP is then good enough to compare
  double scouting_units = 3e6;         // and if it never gets there
  std::size_t scouts_to_compare = 3;   // the heaviest clique is not always at the bottleneck
  std::size_t most_scouts = 12;        // later cliques are too light
  std::size_t crowded_members = 256;   // with fewer, all loads cost less than the near ones
  std::size_t members_worth_an_index = 24;        // in a slot, on average; measured
  double most_moving_links = 2000;                // for each repeat: those of a few bottlenecks
  std::size_t most_local_clique_starts = 20'000;  // most end at once, with too few conflicts
  double local_clique_units = 250'000;            // about what the first frame takes

  // --- The integer search ---
  double first_round_units = 20'000;  // of its techniques, which take turns
  double round_growth = 1.5;          // so that none waits much longer than it has run
  int dives_in_a_cycle = 3;           // the last is careful; one cycle mostly spares branching
  std::size_t careful_choices = 6;    // the columns that a careful dive tries at each step
  double share_in_hand = 0.8;         // of the room below the target, which a dive keeps
  double share_kept_by_a_step = 0.9;  // of that room, or a careful dive tries another column
  double nearly_whole = 0.7;          // a hasty dive fixes all columns above it at once
  double hasty_step_units = 3000;     // a round or two of pricing from the pool
  int hasty_endgame_slots = 25;       // with so few left, real pricing is cheap and gains most
  int retries_in_a_dive = 25;         // of steps that missed the target; the last steps are cheap
  std::size_t retries_of_a_step = 3;  // before the step above it is taken back
  double end_in_sight = 0.01;         // a tree with this share refuted will probably close
  std::size_t known_branchings_tried = 5;   // strong branching: those of the best pseudo-costs
  std::size_t fresh_branchings_tried = 10;  // and untried ones, of which more follow while ...
  double poor_branching_score = 0.02;  // ... none takes both sides a tenth of the way, up to ...
  std::size_t most_branchings_tried = 45;  // ... so many: a useless one doubles the tree
  double least_gain = 0.05;           // so that a side that gains nothing does not hide the other
  double least_weight = 0.05;         // so that rows with no dual still rank by their doubt
  double clearly_within = 1e-5;       // keeping a subproblem needs no proof, so doubles may decide
  int most_dsatur_slots = 1000;       // it searches slot by slot
  int most_dsatur_pairs = 1'000'000;  // of a slot and a link, each of which has a bit
  std::size_t most_reduction_pairs = 20'000'000;  // of links, looked at before it starts
  double first_dsatur_run = 1000;     // units; restarts bring the links to blame forward
  double dsatur_run_growth = 1.3;     // so that some run is long enough to finish
  int cut_rounds_at_root = 40;        // later rounds gain next to nothing
  int cut_rounds_at_a_node = 2;       // each costs as much as a branching
  std::size_t cuts_in_a_round = 30;   // each slows every later pivot
  std::size_t largest_cut_side = 16;  // nodes; rounding matters for small traffic only
  double least_violation = 0.02;      // of a cut, in slots

  // --- Lists of slots, and lanes of the tree ---
  std::size_t most_listing_steps = 400'000;  // a longer list is no quicker to scan than to search
  double listing_steps_a_unit = 0.3;         // of the work so far, so that easy trees need none
  double gap_to_list_again = 0.7;            // of the gap whose list was too long
  double units_per_listed_slot = 0.02;       // to weigh or to copy it; measured
  std::size_t most_odd_sets = 64;            // of a subproblem: the bits of a word
  std::size_t odd_sets_in_a_round = 12;      // few of more would bind
  std::size_t largest_odd_set = 25;          // bundles
  double least_odd_violation = 0.2;          // in slots, of at most a half
  double least_gain_of_odd_sets = 0.2;       // of the gap, or no more are sought below that node
  std::size_t nodes_for_a_lane = 12;         // small trees are not worth sharing
  std::size_t fewest_lanes = 4;              // with fewer, threads would mostly wait for the last
  std::size_t most_lanes = 32;               // each holds a path of subproblems in memory
  double lane_turn_units = 100'000;          // so that waiting for the last lane costs little
  std::size_t most_dives_at_once = 32;       // in one round, on any threads

  // --- Short frames ---
  int multiples_tried = 4;             // of the value's denominator, for a frame of fewer repeats
  int most_reduced_repeats = 1000;     // a frame with more is too long to deploy in any case
  double least_reducing_units = 1e5;   // small networks get a fair try
  double most_reducing_units = 2e6;    // and large ones do not wait for it
  std::int64_t repeats_ranked = 2000;  // at each end of the range that a limit allows
  int repeats_tried = 12;              // the best possible values lie close together
  double units_for_each_repeats = 300'000;  // beyond the work of the LP
  std::int64_t default_most_slots = 1000;   // what TSCH and EMANE users deploy
  double default_frame_gap = 0.005;         // near enough, for a frame that was not asked for
  double default_frame_share = 0.08;        // of the work before it
  double least_default_frame_units = 2000;  // less than starting the program takes
};

inline constexpr Tuning kTuning;

}  // namespace sinr
