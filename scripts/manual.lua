-- A pandoc filter for README.md, which turns it and the pages in its table into one Texinfo manual.
-- The README is the top node, and each page is a node. Those for developers are not in the table, and stay out.

local README = "README.md"
local WIDTH = 76
local stringify = pandoc.utils.stringify
local places = {} -- From "docs/page.md" and "docs/page.md#heading" to the name of a node or anchor.

local function texinfo(text) return pandoc.RawBlock("texinfo", text) end
local function escaped(text) return (text:gsub("[@{}]", "@%0")) end

-- Info cannot have these signs in the name of a node.
local function node_name(text) return (text:gsub("[@{},:.()%s]+", " "):gsub("^ ", ""):gsub(" $", "")) end

local function read(path)
  local file = assert(io.open(path))
  local page = pandoc.read(file:read("a"), "gfm")
  file:close()
  return page
end

-- The pages that the README's tables link to in their first column.
local function page_paths(readme)
  local paths = pandoc.List({ README })
  readme:walk({ Table = function(grid)
    for _, row in ipairs(pandoc.utils.to_simple_table(grid).rows) do
      pandoc.Div(row[1]):walk({ Link = function(link) paths:insert(link.target) end })
    end
  end })
  return paths
end

local function name_places(path, page)
  local taken = {}
  page:walk({ Header = function(heading)
    local name = node_name(stringify(heading))
    if not places[path] then
      name = path == README and "Top" or name
      places[path] = name
    else
      name = places[path] .. " > " .. name
      while taken[name] do name = name .. " again" end
    end
    taken[name] = true
    places[path .. "#" .. heading.identifier] = name
  end })
end

local function convert_heading(path, heading)
  local name, title = places[path .. "#" .. heading.identifier], escaped(stringify(heading))
  if name == "Top" then return {} end -- Pandoc writes that node itself.
  if name == places[path] then return texinfo(("@node %s\n@chapter %s\n"):format(name, title)) end
  return texinfo(("@anchor{%s}\n@%s %s\n"):format(name, heading.level > 2 and "subheading" or "heading", title))
end

local function convert_link(path, link)
  if link.target:match("^%a+:") then return link end
  local file, heading = link.target:match("^([^#]*)(.*)")
  file = file == "" and path or (path:gsub("[^/]*$", "") .. file):gsub("^docs/%.%./", "")
  if not file:match("%.md$") then return link.content end
  if not places[file] then
    assert(io.open(file)):close()
    return link.content .. { pandoc.Space(), pandoc.Str("(" .. file .. ")") }
  end
  local name = places[file .. heading] or error(("%s links to %s, which is not there"):format(path, link.target))
  if name == node_name(stringify(link)) then return pandoc.RawInline("texinfo", "@ref{" .. name .. "}") end
  return link.content .. { pandoc.Space(), pandoc.RawInline("texinfo", "(@pxref{" .. name .. "})") }
end

-- A table that is too wide for Info becomes a list, with the first column for its terms.
local function convert_table(grid)
  local simple, width = pandoc.utils.to_simple_table(grid), 0
  for column, title in ipairs(simple.headers) do
    local widest = #stringify(title)
    if widest == 0 then simple.headers[column] = { pandoc.Plain("\u{A0}") } end
    for _, row in ipairs(simple.rows) do widest = math.max(widest, #stringify(row[column])) end
    width = width + widest + 6
  end
  if width <= WIDTH then return pandoc.utils.from_simple_table(simple) end
  return pandoc.DefinitionList(pandoc.List(simple.rows):map(function(row)
    local lines = pandoc.List()
    for column = 2, #row do
      if #lines > 0 then lines:insert(pandoc.LineBreak()) end
      if #row > 2 then lines:insert(pandoc.Str(stringify(simple.headers[column]) .. ": ")) end
      lines:extend(pandoc.utils.blocks_to_inlines(row[column]))
    end
    return { pandoc.utils.blocks_to_inlines(row[1]), { { pandoc.Para(lines) } } }
  end))
end

function Pandoc(readme)
  local paths, blocks = page_paths(readme), pandoc.List()
  local pages = paths:map(read)
  for index, path in ipairs(paths) do name_places(path, pages[index]) end
  for index, path in ipairs(paths) do
    blocks:extend(pages[index]:walk({ Table = convert_table }):walk({
      Header = function(heading) return convert_heading(path, heading) end,
      Link = function(link) return convert_link(path, link) end,
      Image = function(image) return pandoc.Str(("[Picture: %s]"):format(stringify(image.caption))) end,
    }).blocks)
  end
  return pandoc.Pandoc(blocks)
end
