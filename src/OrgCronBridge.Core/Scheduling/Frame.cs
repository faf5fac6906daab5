using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Scheduling;

/// <summary>What a <see cref="Pattern"/> may depend on besides its own text.</summary>
/// <param name="Start">Never null for a pattern that <see cref="Pattern.NeedsStart"/>.</param>
internal sealed record Frame(Occurrence? Start, WorkingDays WorkingDays, SearchBudget Budget);
