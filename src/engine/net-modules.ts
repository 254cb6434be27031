import { chatMethods } from "./chat.ts";
import type { EngineModule } from "./engine.ts";
import { inputModule } from "./input.ts";
import { Net } from "./net.ts";
import { netVarModule } from "./net-var.ts";
import { networkClass, predictedPlaceMethods, predictionMethods } from "./network.ts";
import { pauseMethods } from "./pause.ts";
import { playerSwapMethods } from "./player-swap.ts";
import { rpcMethods } from "./rpc.ts";
import { saveMethods } from "./saves.ts";
import { screenMethods } from "./screen.ts";
import { shardClass } from "./shard.ts";
import { tagLimitModule } from "./tag-limit.ts";
import { textEditWidgetClass } from "./text-edit-widget.ts";
import { theNetClass } from "./the-net.ts";
import { uiTransformClass } from "./ui-transform.ts";
import { imageWidgetClass, labelClass, textWidgetClass } from "./widgets.ts";

const messagingModule: EngineModule = {
  classes: [
    theNetClass,
    rpcMethods,
    chatMethods,
    pauseMethods,
    playerSwapMethods,
    saveMethods,
    shardClass,
    networkClass,
    predictionMethods,
    predictedPlaceMethods,
  ],
  beforeUpdate: (engine) => engine.service(Net).deliver(),
};

const widgetModule: EngineModule = {
  classes: [screenMethods, uiTransformClass, textWidgetClass, textEditWidgetClass, imageWidgetClass, labelClass],
};

/** In the order of a tick: dirty events come before messages. */
export const netModules: EngineModule[] = [netVarModule, messagingModule, tagLimitModule, widgetModule, inputModule];
