package org.rlexport.internal.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.options.CoreOptions;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkLabel;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkShape;
import org.eclipse.elk.graph.util.ElkGraphUtil;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Node;

/** Lays a machine out with ELK's layered algorithm, as values for the report's SVG. */
final class Diagram {
  /** A larger machine would be neither readable nor quick to lay out. */
  static final int MAX_EDGES = 400;

  private static final double CHARACTER_WIDTH = 7.3;
  private static final int LINE_HEIGHT = 15;
  private static final int NODE_HEIGHT = 32;
  private static final int LABEL_COLUMNS = 44;
  private static final int LABEL_LINES = 8;

  private Diagram() {}

  /** Edges in {@code marked} are drawn as part of a counterexample. */
  static Map<String, Object> of(Drawing drawing, Set<Edge> marked) {
    ElkNode graph = graph();
    List<ElkNode> boxes = new ArrayList<>();
    for (Node node : drawing.nodes()) {
      ElkNode box = ElkGraphUtil.createNode(graph);
      box.setDimensions(width(List.of(node.name())) + NODE_HEIGHT, NODE_HEIGHT);
      boxes.add(box);
    }
    // A node's self-loops share one arrow, since nested ones would cross each other's labels.
    Map<Node, ElkEdge> loops = new HashMap<>();
    List<ElkLabel> labels = new ArrayList<>();
    for (Edge edge : drawing.edges()) {
      Function<Node, ElkEdge> draw =
          from ->
              ElkGraphUtil.createSimpleEdge(boxes.get(from.index()), boxes.get(edge.to().index()));
      ElkEdge arrow =
          edge.from().equals(edge.to())
              ? loops.computeIfAbsent(edge.from(), draw)
              : draw.apply(edge.from());
      ElkLabel label = ElkGraphUtil.createLabel(edge.name(), arrow);
      List<String> lines = label(edge);
      label.setDimensions(width(lines), LINE_HEIGHT * (lines.size() + 0.5));
      labels.add(label);
    }
    new LayeredLayoutProvider().layout(graph, new NullElkProgressMonitor());
    Map<String, Object> diagram = bounds(graph);
    diagram.put("title", drawing.title());
    Set<Node> sinks = drawing.sinks();
    diagram.put(
        "nodes",
        drawing.nodes().stream()
            .map(n -> node(n, sinks.contains(n), boxes.get(n.index())))
            .toList());
    diagram.put(
        "edges",
        IntStream.range(0, labels.size())
            .mapToObj(i -> edge(drawing.edges().get(i), labels.get(i), marked))
            .toList());
    return diagram;
  }

  private static ElkNode graph() {
    LayoutMetaDataService.getInstance();
    ElkNode graph = ElkGraphUtil.createGraph();
    graph.setProperty(CoreOptions.DIRECTION, Direction.DOWN);
    graph.setProperty(CoreOptions.EDGE_ROUTING, EdgeRouting.ORTHOGONAL);
    graph.setProperty(CoreOptions.SPACING_EDGE_LABEL, 6.0);
    graph.setProperty(CoreOptions.SPACING_NODE_SELF_LOOP, 18.0);
    graph.setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.DEPTH_FIRST);
    return graph;
  }

  private static Map<String, Object> node(Node node, boolean sink, ElkNode box) {
    Map<String, Object> values = bounds(box);
    values.put("name", node.name());
    values.put("sink", sink);
    return values;
  }

  private static Map<String, Object> edge(Edge edge, ElkLabel label, Set<Edge> marked) {
    ElkEdgeSection section = ((ElkEdge) label.getParent()).getSections().get(0);
    List<String> points = new ArrayList<>(List.of(point(section.getStartX(), section.getStartY())));
    section.getBendPoints().forEach(bend -> points.add(point(bend.getX(), bend.getY())));
    points.add(point(section.getEndX(), section.getEndY()));
    Map<String, Object> values = bounds(label);
    values.put("points", String.join(" ", points));
    values.put("lines", label(edge));
    values.put("title", String.join("\n", EdgeText.lines(edge)));
    values.put("marked", marked.contains(edge));
    return values;
  }

  private static String point(double x, double y) {
    return Math.round(x) + "," + Math.round(y);
  }

  private static Map<String, Object> bounds(ElkShape shape) {
    Map<String, Object> values = new HashMap<>();
    values.put("x", Math.round(shape.getX()));
    values.put("y", Math.round(shape.getY()));
    values.put("width", Math.round(shape.getWidth()));
    values.put("height", Math.round(shape.getHeight()));
    return values;
  }

  private static List<String> label(Edge edge) {
    List<String> lines = EdgeText.lines(edge);
    return Stream.concat(
            lines.stream()
                .limit(LABEL_LINES)
                .map(line -> line.replaceFirst("^(.{" + LABEL_COLUMNS + "}).+", "$1…")),
            lines.size() > LABEL_LINES ? Stream.of("…") : Stream.empty())
        .toList();
  }

  /** In a monospaced font, where an ideograph takes two columns. */
  private static double width(List<String> lines) {
    return CHARACTER_WIDTH
        * lines.stream()
            .mapToInt(line -> line.codePoints().map(c -> Character.isIdeographic(c) ? 2 : 1).sum())
            .max()
            .orElse(0);
  }
}
