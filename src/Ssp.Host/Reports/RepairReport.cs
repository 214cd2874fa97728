using Ssp.Classical.Fleet;
using Ssp.Classical.Repair;
using Ssp.Host.Reports.Repair;
using Ssp.Host.Reports.Toolkit;

namespace Ssp.Host.Reports;

/// <summary>The page of <c>ssp repair</c>: the answer, the arms and the timeline, and then the details.</summary>
internal static class RepairReport
{
    private const string Amount = "#,0";
    private const int CallsShown = 12;

    public static string Render(RepairResult result)
    {
        var view = new RepairView(result);
        var week = result.WeekBefore;
        var gapped = result.Arms.FirstOrDefault(arm => arm.Name == Arm.Gapped) ?? result.Chosen;
        var context =
            $"Repair of {week.Name}{(week.Synthetic ? " (synthetic data)" : "")} · {Wording.Count(week.Trucks.Count, "truck")}"
            + $" · {Wording.Count(week.Shipments.Count, "shipment")} · disrupted at {week.FormatTime(result.Now)}";
        return Page.Render(
            context,
            Headline(view, gapped),
            Tiles(view, gapped),
            Html.When(result.Interrupted, Page.Warning("The repair was interrupted. This is the best plan found until then.")),
            Html.Each(result.Notes, Page.Warning),
            Page.Section("The arms", Arms(view, gapped).ToHtml()),
            view.Trucks.Count == 0 ? Html.Empty : new Timeline(view).ToHtml(),
            Calls(view),
            new Batteries(view).ToHtml(),
            new RouteMap(view).ToHtml(),
            Selection(view),
            Waiting(result));
    }

    private static string Headline(RepairView view, Arm gapped)
    {
        var result = view.Result;
        var cause = $"After {Wording.Count(result.Cancelled.Count, "cancellation")}";
        var (added, dropped) = (view.Count(ChangeKind.Added), view.Count(ChangeKind.Dropped));
        var saving = view.CostsAreScores ? "" : $", saving {Wording.Number(gapped.TotalCost - result.Chosen.TotalCost)}";
        var recovered = added == 0 ? "no waiting shipment" : Wording.Count(added, "waiting shipment");
        var work = $"{recovered} {(added > 1 ? "are" : "is")} recovered" + (dropped == 0 ? "" : $" and {dropped} taken off");
        return result.Chosen.Name == Arm.Gapped
            ? $"{cause}, no arm beat leaving the rest of the plan as it is"
            : $"{cause}, {work}{saving}";
    }

    private static Html Tiles(RepairView view, Arm gapped)
    {
        var (chosen, first) = (view.Result.Chosen, view.Result.KpisBefore);
        var saving = gapped.TotalCost - chosen.TotalCost;
        var share = gapped.TotalCost > 0 ? $"{100 * saving / gapped.TotalCost:0.0}% of the cost with no repair" : "";
        var delivered = $"{gapped.Kpis.Delivered:#,0} with no repair, {first.Delivered:#,0} at first";
        var trucks = view.Changes.ByTruck.Select(truck => Wording.Clip(truck.Key, 16)).ToList();
        return Page.Tiles(
            ("Shipments delivered", Wording.Number(chosen.Kpis.Delivered), delivered),
            view.CostsAreScores
                ? ("Distance", Wording.Number(chosen.Kpis.Distance), $"{Wording.Number(gapped.Kpis.Distance)} with no repair")
                : ("Saved", Wording.Number(saving), share),
            ("Trucks to phone", Wording.Number(trucks.Count), Wording.List(trucks, most: 5)),
            ("Plan chosen", chosen.Name, $"{chosen.Description}; {(chosen.Valid ? "passes" : "fails")} the checker"));
    }

    private static Table<Arm> Arms(RepairView view, Arm gapped) => Table.Of("The arms", view.Result.Arms)
        .Text("Arm", arm => arm.Name + (arm.Name == view.Result.Chosen.Name ? " (chosen)" : arm.Valid ? "" : " (breaks a rule)"))
        .Text("What it is", arm => arm.Description)
        .Number("Saving", arm => gapped.TotalCost - arm.TotalCost, Wording.Signed(Amount))
        .Number("Delivered", arm => arm.Kpis.Delivered)
        .Number("Changed", arm => arm.Changed)
        .Number("Cost", arm => arm.Kpis.Cost, Amount)
        .Number("Change cost", arm => arm.ChangeCost, Amount)
        .Number($"Distance ({view.DistanceUnit})", arm => arm.Kpis.Distance, Amount)
        .Number("Per shipment", arm => arm.DistancePerShipment, "#,0.0")
        .Number("SCS", arm => arm.Scs, "0.000")
        .Mark(arm => arm.Name == view.Result.Chosen.Name)
        .WithNote((view.CostsAreScores ? "Costs are scores that rank plans, not money" : "Costs are in the week's own currency")
            + ", and include undelivered shipments. Changed counts committed shipments moved, retimed or taken off. "
            + "The control ws searches as long as qws, without the selection. SCS is the schedule compatibility score.");

    private static Html Calls(RepairView view)
    {
        Html Item(string truck, PlanChange change) => $"""
            <li><i class="swatch {Timeline.ClassOf(change.Kind)}"></i>{PlanChanges.Describe(view.Week, change, truck)}</li>
            """;
        Html Call(IGrouping<string, PlanChange> truck) =>
            $"<div><dt>{truck.Key}</dt><dd><ul>{Html.Each(truck, change => Item(truck.Key, change))}</ul></dd></div>\n";
        Html List(IEnumerable<IGrouping<string, PlanChange>> trucks) => $"""<dl class="calls">{trucks.Select(Call)}</dl>""";

        var trucks = view.Changes.ByTruck;
        var more = trucks.Count - CallsShown;
        return Page.Section(
            "Whom to phone",
            trucks.Count == 0 ? Page.Text("No truck's work changes.") : List(trucks.Take(CallsShown)),
            more > 0 ? Page.Folded(Wording.Count(more, "more truck"), List(trucks.Skip(CallsShown))) : Html.Empty);
    }

    private static Html Selection(RepairView view)
    {
        var result = view.Result;
        var candidates = result.Instance.Candidates.ToLookup(candidate => candidate.Gap);
        var gaps = Table.Of("Gaps", result.Gaps)
            .Text("Gap", gap => gap.Id)
            .Text("Truck", gap => gap.Vehicle)
            .Text("From", gap => view.Week.FormatTime(gap.Start))
            .Number("Length (min)", gap => gap.End - gap.Start, "#,0")
            .Number("Candidates", gap => candidates[gap.Id].Count());
        var size =
            $"{Wording.Count(result.Gaps.Count, "gap")} with {Wording.Count(result.Instance.Candidates.Count, "candidate")}.";
        var solved = result.Selection is { } selection
            ? $" The best selection, by {SolveReport.Method(selection)}, fills {selection.Best.Selected.Count} of them."
            : "";
        var charts = result.Selection?.Iterations is [_, ..] iterations
            ? LoopCharts.Overview(iterations, SolveReport.EnergyAxis())
            : Html.Empty;
        return Html.When(
            result.Gaps.Count > 0,
            Page.Section("Filling the gaps", Page.Text(size + solved), charts, Page.Folded("The gaps", gaps.ToHtml())));
    }

    private static Html Waiting(RepairResult result)
    {
        var waiting = Table.Of("Still waiting", result.Plan.Unassigned).Text("Shipment", entry => entry.Shipment)
            .Text("Why", entry => entry.Reason);
        return Html.When(waiting.RowCount > 0, Page.Section(
            "Still waiting", Page.Folded($"{Wording.Count(waiting.RowCount, "shipment")}, and why", waiting.ToHtml())));
    }
}
