# What each rule and number of the monitor earns on the tuning sets and the drills, with each set left out in turn.
Assert-Available Python, Data

function Format-Figures([object] $Folder) {
    '{0:0%}, {1:0.0}, {2:0.00}' -f $Folder.caught, $Folder.falsePerWeek, $Folder.averagePrecision
}

$names = @{ shipped = 'Nothing'; retuned = 'Nothing, but each set is judged by numbers chosen on the others' }
foreach ($row in Invoke-Python monitor_parts.py (Get-MeasurementProgram), "$DataPath/monitoring", $Scratch) {
    [pscustomobject]@{
        'Switched off'                          = $names[$row.name] ?? $row.name
        'data: caught, false a week, precision' = Format-Figures $row.data
        'series'                                = Format-Figures $row.series
        'First name right'                      = '{0:0%}' -f $row.data.firstNameRight
        'Drills failed, of 60'                  = $row.drillsFailed
        'Folds that keep it, of 8'              = $row.foldsThatKeepIt
    }
}
