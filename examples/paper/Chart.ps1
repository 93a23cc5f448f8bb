# Small multiples in SVG: a column for each Panel of the rows, a row for each measure, and a line for each Series.
# The vertical axes are logarithmic, and a run that failed is a cross.

# Okabe and Ito's colours, which colour-blind readers can tell apart.
$Colours = '#0072B2', '#D55E00', '#009E73', '#CC79A7', '#E69F00', '#56B4E9'

# In pixels. A cell holds one plot and its labels.
$Layout = @{
    CellWidth        = 300
    CellHeight       = 210
    PlotLeft         = 75
    PlotWidth        = 220
    PlotHeight       = 160
    GridOverhang     = 7
    LegendHeight     = 40
    LegendEntryWidth = 130
    RightMargin      = 20
    LeastLabelGap    = 36
}

function Format-Label([double] $X, [double] $Y, [string] $Text, [string] $Anchor = 'middle', [string] $Attributes) {
    $escaped = [System.Security.SecurityElement]::Escape($Text)
    "<text x='$X' y='$Y' text-anchor='$Anchor' $Attributes>$escaped</text>"
}

# A zero is drawn just below a double's rounding error.
function Get-Exponent([double] $Value) {
    [Math]::Log10([Math]::Max($Value, 1e-17))
}

# One plot's place on the page, and the ranges of its axes. The vertical one spans whole powers of ten.
function New-Plot([object[]] $Rows, [string] $Measure, [int] $Column, [int] $Row, [bool] $LogX) {
    $exponents = $Rows | ForEach-Object { Get-Exponent $_.$Measure } | Measure-Object -Minimum -Maximum
    $lowest = [Math]::Floor($exponents.Minimum)
    @{
        Rows    = $Rows
        Measure = $Measure
        Left    = $Layout.CellWidth * $Column + $Layout.PlotLeft
        Top     = $Layout.CellHeight * $Row + $Layout.LegendHeight
        XValues = @($Rows.X | Sort-Object -Unique)
        LogX    = $LogX
        Lowest  = $lowest
        Highest = [Math]::Max([Math]::Ceiling($exponents.Maximum), $lowest + 1)
    }
}

function Get-PixelX([hashtable] $Plot, [double] $X) {
    $first, $last, $position = foreach ($value in $Plot.XValues[0], $Plot.XValues[-1], $X) {
        $Plot.LogX ? [Math]::Log($value) : [double]$value
    }
    if ($first -eq $last) {
        return $Plot.Left
    }
    [Math]::Round($Plot.Left + $Layout.PlotWidth * ($position - $first) / ($last - $first), 1)
}

function Get-PixelY([hashtable] $Plot, [double] $Exponent) {
    $drop = $Layout.PlotHeight * ($Plot.Highest - $Exponent) / ($Plot.Highest - $Plot.Lowest)
    [Math]::Round($Plot.Top + $drop, 1)
}

function Format-Grid([hashtable] $Plot) {
    $mostIntervals = 6
    $step = [Math]::Ceiling(($Plot.Highest - $Plot.Lowest) / $mostIntervals)
    $left = $Plot.Left - $Layout.GridOverhang
    $width = $Layout.PlotWidth + 2 * $Layout.GridOverhang
    for ($exponent = $Plot.Lowest; $exponent -le $Plot.Highest; $exponent += $step) {
        $y = Get-PixelY $Plot $exponent
        $text = [Math]::Abs($exponent) -le 3 ? "$([Math]::Pow(10, $exponent))" : "1e$exponent"
        "<path d='M$left ${y}h$width' stroke='#ddd'/>"
        Format-Label -X ($left - 5) -Y ($y + 4) -Text $text -Anchor end
    }
}

# A value that would crowd the one before it gets no label.
function Format-HorizontalAxis([hashtable] $Plot, [string] $Title) {
    $bottom = $Plot.Top + $Layout.PlotHeight
    $lastLabelled = [double]::NegativeInfinity
    foreach ($value in $Plot.XValues) {
        $x = Get-PixelX $Plot $value
        if ($x - $lastLabelled -ge $Layout.LeastLabelGap) {
            Format-Label -X $x -Y ($bottom + 16) -Text "$value"
            $lastLabelled = $x
        }
    }
    Format-Label -X ($Plot.Left + $Layout.PlotWidth / 2) -Y ($bottom + 33) -Text $Title
}

function Format-MeasureName([hashtable] $Plot) {
    $x = 14
    $y = $Plot.Top + $Layout.PlotHeight / 2
    Format-Label -X $x -Y $y -Text $Plot.Measure -Attributes "transform='rotate(-90 $x $y)'"
}

function Format-Line([hashtable] $Plot, [string] $Series, [string] $Colour) {
    $points = foreach ($row in $Plot.Rows | Where-Object Series -EQ $Series | Sort-Object X) {
        $x = Get-PixelX $Plot $row.X
        $y = Get-PixelY $Plot (Get-Exponent $row.($Plot.Measure))
        @{ Place = "$x $y"; HasFailed = $row.StopReason -notin $null, 'Converged' }
    }
    "<polyline points='$($points.Place)' fill='none' stroke='$Colour' stroke-width='1.6'/>"
    foreach ($point in $points) {
        if ($point.HasFailed) {
            "<path d='M$($point.Place)m-4 -4l8 8m0 -8l-8 8' stroke-width='2' stroke='$Colour'/>"
        } else {
            "<path d='M$($point.Place)h0' stroke-width='5' stroke-linecap='round' stroke='$Colour'/>"
        }
    }
}

function Format-Legend([string[]] $Series) {
    for ($k = 0; $k -lt $Series.Count; $k++) {
        $left = $Layout.LegendEntryWidth * $k + 30
        $swatch = "<path d='M$left 16h18' stroke='$($Colours[$k])' stroke-width='3'/>"
        $swatch + (Format-Label -X ($left + 23) -Y 20 -Text $Series[$k] -Anchor start)
    }
}

function Save-Chart([string] $Name, [object[]] $Rows, [string[]] $Measure, [switch] $LogX) {
    $panels = @($Rows.Panel | Select-Object -Unique)
    $series = @($Rows.Series | Select-Object -Unique)
    $plots = for ($column = 0; $column -lt $panels.Count; $column++) {
        $panelRows = $Rows | Where-Object Panel -EQ $panels[$column]
        for ($row = 0; $row -lt $Measure.Count; $row++) {
            $plot = New-Plot $panelRows $Measure[$row] -Column $column -Row $row -LogX $LogX
            Format-Grid $plot
            Format-HorizontalAxis $plot $panels[$column]
            if ($column -eq 0) {
                Format-MeasureName $plot
            }
            for ($k = 0; $k -lt $series.Count; $k++) {
                Format-Line $plot $series[$k] $Colours[$k]
            }
        }
    }

    $contentWidth = [Math]::Max($Layout.CellWidth * $panels.Count, $Layout.LegendEntryWidth * $series.Count)
    $width = $contentWidth + $Layout.RightMargin
    $height = $Layout.CellHeight * $Measure.Count + $Layout.LegendHeight
    $font = "font-family='Helvetica, Arial, sans-serif' font-size='12'"
    Set-Content -LiteralPath "$OutputPath/$Name.svg" -Value @(
        "<svg xmlns='http://www.w3.org/2000/svg' width='$width' height='$height' $font>"
        "<rect width='100%' height='100%' fill='white'/>"
        Format-Legend $series
        $plots
        '</svg>'
    )
}
