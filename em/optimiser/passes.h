#pragma once

// The steps of the optimiser. Those that give a bool tell whether they changed anything.

#include <optional>
#include <span>
#include <vector>

#include "em/optimiser/flow_graph.h"
#include "em/procedure.h"

namespace cem::em::optimiser {

/// Takes a procedure and its `lines`, from `pro` to `end`. Gives nothing for one that must stay as it is.
std::optional<FlowGraph> buildGraph(const Target& target, const Procedure& procedure,
                                    std::span<const Line> lines);

/// Decides which slots are variables, and marks the accesses to them.
void findVariables(FlowGraph& graph);

/// Drops what cannot be reached, sends jumps straight to where they end up, and joins blocks.
bool simplifyFlow(FlowGraph& graph);

/// Replaces a variable by the constant or the other variable that it is known to equal, and takes jumps past
/// the tests that such knowledge decides.
bool propagateValues(FlowGraph& graph);

/// Drops stores that nothing reads, and variables that only carry a value to one place nearby.
bool removeStores(FlowGraph& graph);

/// Keeps a word that a block computes several times in a new variable, if that takes fewer bytes.
bool keepRepeatedValues(FlowGraph& graph);

/// Gives variables whose values are never needed together the same slot, and packs the frame.
void shareFrameSlots(FlowGraph& graph);

/// Where blocks end alike and go on alike, keeps one copy of the end.
bool shareTails(FlowGraph& graph);

/// Sets each block's `isInLoop` and `callPrice`.
void priceCalls(std::vector<FlowGraph>& graphs);

/// Replaces sequences that recur in the graphs by calls, and gives the new procedures, whose variables are
/// yet to be found. The graphs' frames must be final.
std::vector<FlowGraph> shareSequences(std::vector<FlowGraph>& graphs, Module& module);

/// Pops the arguments of several calls at once.
void deferPops(FlowGraph& graph);

/// An order of the blocks with few jumps, in which each loop has its test at the bottom.
std::vector<BlockId> orderBlocks(const FlowGraph& graph);

/// By rank, how many loops are around a block. A loop is what lies between a jump backwards and its target.
std::vector<int> loopDepths(const FlowGraph& graph);

/// Sets the weight of each slot from its uses.
void weighSlots(FlowGraph& graph);

/// The variables to which the back end would give its registers, as things stand.
std::vector<SlotId> likelyRegisters(FlowGraph& graph);

/// Makes the slots ordinary memory, which code may reach through a pointer.
void keepInMemory(FlowGraph& graph, std::span<const SlotId> slots);

/// Keeps the register messages true, after patterns have taken parts of variables.
void settlePartedVariables(FlowGraph& graph);

/// Appends the procedure, from `pro` to `end`.
void writeGraph(const FlowGraph& graph, Module& module, std::vector<Line>& lines);

}  // namespace cem::em::optimiser
